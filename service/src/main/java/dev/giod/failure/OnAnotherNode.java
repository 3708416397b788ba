package dev.giod.failure;

/**
 * Says that only another node can do the work. For a request, the front door then passes it through to that node. So
 * fail with it before answering and before subscribing to a streamed body; a JSON body may have been read.
 */
public final class OnAnotherNode extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String nodeName;
    private final String url;

    public OnAnotherNode(String nodeName, String url) {
        super("This request belongs to the node " + nodeName, null, false, false);
        this.nodeName = nodeName;
        this.url = url.endsWith("/") ? url.substring(0, url.length() - 1) : url;
    }

    public String nodeName() {
        return nodeName;
    }

    public String url() {
        return url;
    }
}
