using NanoIir.Core;
using NanoIir.Deployment.Boards;

namespace NanoIir.Tests;

public class BoardSearchTests
{
    /// <summary>
    /// Each word is a port: a board, a silent adapter or a busy one on a usual bridge, or a modem with other ids.
    /// </summary>
    [Theory]
    [InlineData("modem board", "COM1")]
    [InlineData("silent modem", "COM0")]
    [InlineData("silent board", "COM1")]
    [InlineData("board board", "COM0 (SIMULATED_ESP32 with nanoFramework 1.17.0.0), COM1 (SIMULATED_ESP32")]
    [InlineData("silent silent", "COM0 (no answer), COM1 (no answer). Name one with --port.")]
    [InlineData("board busy", "COM1 (busy, or cannot be asked). Name one with --port.")]
    [InlineData(
        "modem",
        "No board was found on USB. Plug it in with a cable that carries data, or name its port with --port. These "
        + "ports have ids that boards do not use: COM0 (1199:9071).")]
    public void A_port_is_chosen_only_where_there_is_no_doubt(string plugged, string outcome)
    {
        Dictionary<string, string> kinds =
            plugged.Split(' ').Index().ToDictionary(port => $"COM{port.Index}", port => port.Item);
        var bench = new BenchBoard();
        var search = new BoardSearch((port, baudRate) =>
        {
            Assert.NotEqual("modem", kinds[port]);
            bench.IsSilent = () => kinds[port] == "silent";
            return kinds[port] == "busy" ? throw new RefusalException("busy") : bench.Open(baudRate);
        })
        {
            Clock = bench,
            ListPorts = () =>
                kinds.Select(port =>
                    port.Value == "modem" ? new UsbPort(port.Key, 0x1199, 0x9071) : new(port.Key, 0x10C4, 0xEA60)),
        };

        if (kinds.ContainsKey(outcome))
        {
            Assert.Equal(outcome, search.ChoosePort(default));
        }
        else
        {
            Assert.Contains(outcome, Assert.Throws<RefusalException>(() => search.ChoosePort(default)).Message);
        }
    }

    [Fact]
    public void Linux_ports_have_the_ids_of_their_device_and_not_of_its_hub()
    {
        using var sys = new Scratch();
        void Add(string tty, string folder)
        {
            Directory.CreateDirectory(sys[$"devices/{folder}/tty/{tty}"]);
            Directory.CreateSymbolicLink(
                Path.Combine(Directory.CreateDirectory(sys["class/tty"]).FullName, tty),
                $"../../devices/{folder}/tty/{tty}");
        }

        Add("ttyUSB0", "usb1/1-2/1-2.0/ttyUSB0");
        Add("ttyACM0", "usb1/1-3/1-3.0");
        Add("ttyS0", "platform/serial8250");
        foreach (string[] device
            in new[] { "usb1 1d6b 0002", "usb1/1-2 1a86 7523", "usb1/1-3 303a 1001" }.Select(each => each.Split(' ')))
        {
            sys.Write($"devices/{device[0]}/idVendor", device[1] + "\n");
            sys.Write($"devices/{device[0]}/idProduct", device[2] + "\n");
        }

        Assert.Equal(
            [new("/dev/ttyACM0", 0x303A, 0x1001), new UsbPort("/dev/ttyUSB0", 0x1A86, 0x7523)],
            UsbPorts.InSysfs(sys["class/tty"]).OrderBy(port => port.Name, StringComparer.Ordinal));
    }

    [Fact]
    public void A_macs_ports_have_the_ids_that_come_last_before_them() => Assert.Equal(
        [new UsbPort("/dev/cu.usbserial-0001", 0x10C4, 0xEA60)],
        UsbPorts.InIoreg("""
            +-o Hub@01100000  <class IOUSBHostDevice>
              | {   "idProduct" = 10258
              |     "idVendor" = 8457 }
              +-o CP2102@01110000  <class IOUSBHostDevice>
                | { "idProduct" = 60000
                |   "idVendor" = 4292 }
                +-o IOSerialBSDClient  <class IOSerialBSDClient>
                    { "IOCalloutDevice" = "/dev/cu.usbserial-0001"
                      "IODialinDevice" = "/dev/tty.usbserial-0001" }
            """));
}
