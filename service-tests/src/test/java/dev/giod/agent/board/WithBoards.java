package dev.giod.agent.board;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import java.util.List;

/** Gives each test a pool of its own that wipes, on the shared node. */
abstract class WithBoards {
    static final String[] WHOLE = {"card", "console", "power", "mux"};

    final Lab lab = Lab.withRules("{'cleanup':'zero'}");
    final Api api = lab.api();

    final String member(String binding, String role) {
        return lab.binding(binding).text("/members/" + role);
    }

    final Answer power(String binding, String state) {
        return api.put("/bindings/" + binding + "/power", "{'state':'%s'}", state);
    }

    final Answer write(String binding, String text) {
        return api.put("/bindings/" + member(binding, "card") + "/data", text.getBytes(UTF_8));
    }

    final Answer run(String device, String test, String params) {
        String id = api.post("/diagnostic-runs", "{'device':'%s','test':'%s','params':" + params + "}", device, test)
                .text("/id");
        return api.get("/diagnostic-runs/" + id + "?waitSeconds=80").expect(200);
    }

    /** One field of the details of each event of that type, oldest first. */
    final List<String> events(String device, String type, String field) {
        return api.get("/events?device=" + device + "&type=" + type)
                .expect(200)
                .json()
                .get("items")
                .valueStream()
                .map(event -> event.get("details").path(field).asString(""))
                .toList();
    }
}
