package dev.giod.engine.drivers.switches;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.drivers.Endpoint;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.snmp4j.CommunityTarget;
import org.snmp4j.MessageDispatcher;
import org.snmp4j.MessageDispatcherImpl;
import org.snmp4j.PDU;
import org.snmp4j.PDUv1;
import org.snmp4j.ScopedPDU;
import org.snmp4j.Snmp;
import org.snmp4j.Target;
import org.snmp4j.UserTarget;
import org.snmp4j.mp.CounterSupport;
import org.snmp4j.mp.MPv1;
import org.snmp4j.mp.MPv2c;
import org.snmp4j.mp.MPv3;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.security.AuthHMAC192SHA256;
import org.snmp4j.security.AuthHMAC384SHA512;
import org.snmp4j.security.AuthMD5;
import org.snmp4j.security.AuthSHA;
import org.snmp4j.security.AuthenticationProtocol;
import org.snmp4j.security.PrivAES128;
import org.snmp4j.security.PrivDES;
import org.snmp4j.security.PrivacyProtocol;
import org.snmp4j.security.SecurityLevel;
import org.snmp4j.security.SecurityModel;
import org.snmp4j.security.SecurityModels;
import org.snmp4j.security.SecurityProtocols;
import org.snmp4j.security.USM;
import org.snmp4j.security.UsmUser;
import org.snmp4j.smi.AssignableFromInteger;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.smi.Variable;
import org.snmp4j.smi.VariableBinding;
import org.snmp4j.transport.DefaultUdpTransportMapping;

/** The SNMP agent of a PDU. Each call has a socket of its own, so an idle outlet holds no thread. */
final class SnmpAgent {
    static final List<String> KEYS = List.of(
            "host",
            "port",
            "version",
            "community",
            "username",
            "authProtocol",
            "authPassword",
            "privProtocol",
            "privPassword");

    private static final int USUAL_PORT = 161;
    private static final long USUAL_TIMEOUT_SECONDS = 5;
    private static final int TRIES = 3;
    private static final int MIN_PASSWORD_CHARS = 8;

    private final Endpoint endpoint;
    private final Duration timeout;
    private final int version;
    private final String community;
    private final @Nullable User user;

    private record User(
            String name,
            AuthenticationProtocol auth,
            String authPassword,
            PrivacyProtocol privacy,
            String privPassword) {}

    SnmpAgent(Config config) {
        endpoint = Endpoint.of(config, "host", config.text("host"), (int) config.number("port", 1, 65_535, USUAL_PORT));
        timeout = Switch.timeout(config, USUAL_TIMEOUT_SECONDS);
        String written = config.has("version") ? Nested.word(config, "version") : config.has("username") ? "3" : "2c";
        version = switch (written.replaceFirst("^v", "")) {
            case "1" -> SnmpConstants.version1;
            case "2", "2c" -> SnmpConstants.version2c;
            case "3" -> SnmpConstants.version3;
            default -> throw config.refuse("version", "must be 1, 2c or 3");
        };
        boolean hasUsers = version == SnmpConstants.version3;
        if (config.has(hasUsers ? "community" : "username")) {
            throw config.refuse(hasUsers ? "community" : "username", "is not for this version of SNMP: remove it");
        }
        community = hasUsers ? "" : config.text("community");
        user = hasUsers ? user(config) : null;
    }

    private static User user(Config config) {
        AuthenticationProtocol auth = switch (config.choice("authProtocol", "sha", "sha-256", "sha-512", "md5")) {
            case "sha-256" -> new AuthHMAC192SHA256();
            case "sha-512" -> new AuthHMAC384SHA512();
            case "md5" -> new AuthMD5();
            default -> new AuthSHA();
        };
        PrivacyProtocol privacy =
                config.choice("privProtocol", "aes", "des").equals("aes") ? new PrivAES128() : new PrivDES();
        return new User(
                config.text("username"),
                auth,
                password(config, "authPassword"),
                privacy,
                config.has("privPassword") ? password(config, "privPassword") : "");
    }

    private static String password(Config config, String key) {
        if (config.text(key).length() < MIN_PASSWORD_CHARS) {
            throw config.refuse(key, "must have at least " + MIN_PASSWORD_CHARS + " characters, as SNMP demands");
        }
        return config.text(key);
    }

    Endpoint endpoint() {
        return endpoint;
    }

    void set(OID oid, int value) throws DeviceException {
        ask(PDU.SET, new VariableBinding(oid, new Integer32(value)));
    }

    int get(OID oid) throws DeviceException {
        Variable value = ask(PDU.GET, new VariableBinding(oid));
        if (!(value instanceof AssignableFromInteger) || value instanceof OctetString) {
            throw noSuchOutlet(oid);
        }
        return value.toInt();
    }

    private Variable ask(int type, VariableBinding variable) throws DeviceException {
        PDU request = user != null ? new ScopedPDU() : version == SnmpConstants.version1 ? new PDUv1() : new PDU();
        request.setType(type);
        request.add(variable);
        PDU response;
        try (var snmp = new Snmp(dispatcher(), new DefaultUdpTransportMapping(new UdpAddress(anyAddress(), 0)))) {
            snmp.listen();
            response = snmp.send(request, target()).getResponse();
        } catch (IOException e) {
            throw new DeviceException(
                    Status.NOT_RESPONDING,
                    endpoint + " cannot be reached (" + e.getMessage() + "). Check its address.");
        }
        return valueIn(response, variable.getOid());
    }

    private Variable valueIn(@Nullable PDU response, OID oid) throws DeviceException {
        String login = user == null ? "config.community" : "config.username, its passwords and their protocols";
        if (response == null) {
            throw new DeviceException(
                    Status.TIMEOUT,
                    endpoint + " gave no answer within " + timeout.toSeconds()
                            + " s, as when it is down or the login is" + " wrong. Check the PDU, and " + login + ".");
        }
        int status = response.getErrorStatus();
        if (response.getType() == PDU.REPORT || status == PDU.authorizationError) {
            throw new DeviceException(Status.HW_PROBLEM, endpoint + " refused the login. Check " + login + ".");
        }
        if (status == PDU.noAccess || status == PDU.notWritable || status == PDU.readOnly) {
            throw new DeviceException(
                    Status.HW_PROBLEM,
                    endpoint + " does not let " + oid + " be written. Give this login the right to write it.");
        }
        if (status != PDU.noError && status != PDU.noSuchName && status != PDU.noCreation) {
            throw new DeviceException(
                    Status.HW_PROBLEM,
                    endpoint + " answered \"" + response.getErrorStatusText() + "\" for " + oid
                            + ". Check the model in its config.");
        }
        if (status != PDU.noError
                || response.size() != 1
                || !response.get(0).getOid().equals(oid)
                || response.get(0).isException()) {
            throw noSuchOutlet(oid);
        }
        return response.get(0).getVariable();
    }

    private DeviceException noSuchOutlet(OID oid) {
        return new DeviceException(
                Status.HW_PROBLEM,
                endpoint + " has no outlet at " + oid + ". Check the model and the outlet in its config.");
    }

    private static InetAddress anyAddress() {
        return new InetSocketAddress(0).getAddress();
    }

    /** SNMP4J's shared tables of users would mix up two PDUs that have one user name. */
    private MessageDispatcher dispatcher() {
        var dispatcher = new MessageDispatcherImpl();
        if (user == null) {
            dispatcher.addMessageProcessingModel(version == SnmpConstants.version1 ? new MPv1() : new MPv2c());
            return dispatcher;
        }
        var protocols = new SecurityProtocols(SecurityProtocols.SecurityProtocolSet.none);
        protocols.addAuthenticationProtocol(user.auth());
        protocols.addPrivacyProtocol(user.privacy());
        byte[] engineId = MPv3.createLocalEngineID(
                new OctetString(UUID.randomUUID().toString().substring(0, 16)));
        var users = new USM(protocols, new OctetString(engineId), 0);
        boolean encrypts = !user.privPassword().isEmpty();
        users.addUser(new UsmUser(
                octets(user.name()),
                user.auth().getID(),
                octets(user.authPassword()),
                encrypts ? user.privacy().getID() : null,
                encrypts ? octets(user.privPassword()) : null));
        dispatcher.addMessageProcessingModel(new MPv3(
                engineId,
                null,
                protocols,
                SecurityModels.getCollection(new SecurityModel[] {users}),
                CounterSupport.getInstance()));
        return dispatcher;
    }

    private Target<UdpAddress> target() throws UnknownHostException {
        Target<UdpAddress> target = user == null ? new CommunityTarget<>() : new UserTarget<>();
        target.setAddress(new UdpAddress(InetAddress.getByName(endpoint.host()), endpoint.port()));
        target.setVersion(version);
        target.setSecurityName(octets(user == null ? community : user.name()));
        if (user != null) {
            target.setSecurityLevel(
                    user.privPassword().isEmpty() ? SecurityLevel.AUTH_NOPRIV : SecurityLevel.AUTH_PRIV);
        }
        target.setRetries(TRIES - 1);
        target.setTimeout(timeout.toMillis() / TRIES);
        return target;
    }

    private static OctetString octets(String text) {
        return new OctetString(text.getBytes(UTF_8));
    }
}
