package dev.giod.engine.drivers.serial;

import com.fazecast.jSerialComm.SerialPort;
import dev.giod.engine.console.ConsoleDevice;
import dev.giod.engine.driver.Config;

/** How a port frames its bytes. The default is 115200 baud, 8N1, with no flow control. */
record PortSettings(int baud, int dataBits, String parity, int stopBits, String flowControl) {
    private static final int XON = 0x11;
    private static final int XOFF = 0x13;

    static PortSettings of(Config config) {
        return new PortSettings(
                (int) config.number("baud", ConsoleDevice.MIN_BAUD, ConsoleDevice.MAX_BAUD, 115_200),
                (int) config.number("dataBits", 5, 8, 8),
                config.choice("parity", "none", "odd", "even", "mark", "space"),
                (int) config.number("stopBits", 1, 2, 1),
                config.choice("flowControl", "none", "rts-cts", "xon-xoff"));
    }

    void applyTo(SerialPort port) {
        int stopCode = stopBits == 1 ? SerialPort.ONE_STOP_BIT : SerialPort.TWO_STOP_BITS;
        port.setComPortParameters(baud, dataBits, stopCode, parityCode());
        port.setFlowControl(flowControlCode());
    }

    boolean carries(int value) {
        return value < (1 << dataBits) && !(flowControl.equals("xon-xoff") && (value == XON || value == XOFF));
    }

    private int parityCode() {
        return switch (parity) {
            case "odd" -> SerialPort.ODD_PARITY;
            case "even" -> SerialPort.EVEN_PARITY;
            case "mark" -> SerialPort.MARK_PARITY;
            case "space" -> SerialPort.SPACE_PARITY;
            default -> SerialPort.NO_PARITY;
        };
    }

    private int flowControlCode() {
        return switch (flowControl) {
            case "rts-cts" -> SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED;
            case "xon-xoff" -> SerialPort.FLOW_CONTROL_XONXOFF_IN_ENABLED | SerialPort.FLOW_CONTROL_XONXOFF_OUT_ENABLED;
            default -> SerialPort.FLOW_CONTROL_DISABLED;
        };
    }
}
