package dev.giod;

import dev.giod.home.ListeningUrl;
import dev.giod.scheduler.token.AdminToken;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;

/** Tells the user where the service is, where its token is and what to try. It never prints the token. */
final class Welcome implements ApplicationListener<ApplicationReadyEvent> {
    @Override
    public void onApplicationEvent(ApplicationReadyEvent ready) {
        ApplicationContext context = ready.getApplicationContext();
        String url = context.getBean(ListeningUrl.class).url();
        var file = context.getBean(AdminToken.class).file().map(Object::toString);
        System.out.printf(
                "giod is ready at %s%nThe admin token is %s%nTry: curl -H \"Authorization: Bearer %s\" %s/api/v1/devices%n",
                url,
                file.map(path -> "in " + path).orElse("the setting giod.admin-token"),
                file.map(path -> "$(cat " + forShell(path) + ")").orElse("$GIOD_TOKEN"),
                url);
    }

    private static String forShell(String path) {
        return path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
    }
}
