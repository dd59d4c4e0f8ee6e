using nanoFramework.Hardware.Esp32;
using NanoIir.Firmware.Hosted;

namespace System.IO.Ports;

internal sealed class SerialPort
{
    private readonly SimulatedBoard _board = SimulatedBoard.Current;
    private readonly string _name;
    private readonly int _baudRate;
    private bool _isOpen;

    public SerialPort(string portName, int baudRate) => (_name, _baudRate) = baudRate > 0 && _board.PortsInUse.Add(portName)
        ? (portName, baudRate)
        : throw new ArgumentException("The port is in use, or the rate is not positive.", nameof(portName));

    public int ReadBufferSize
    {
        get;
        set => field = _isOpen ? throw new InvalidOperationException("The buffer is sized before Open.") : value;
    } = 256;

    public int ReadTimeout { get; set; } = -1;

    public int ReceivedBytesThreshold { get; set; } = 1;

    public int BytesToRead => Uart.Waiting;

    private SimulatedUart Uart => _isOpen ? _board.Uart : throw new InvalidOperationException("The port is closed.");

    public void Open()
    {
        if (_name != "COM2")
        {
            throw new ArgumentException("COM1 belongs to the debugger, and only COM2 is wired.");
        }

        if (_isOpen || !_board.Pins.ContainsKey((int)DeviceFunction.COM2_TX) || !_board.Pins.ContainsKey((int)DeviceFunction.COM2_RX))
        {
            throw new InvalidOperationException("The port is open already, or TX or RX has no pin.");
        }

        _board.Uart.Open(_baudRate, ReadBufferSize);
        _isOpen = true;
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        Uart.Read(buffer.AsSpan(offset, count), ReadTimeout);
        return count;
    }

    public void Write(byte[] buffer, int offset, int count) => Uart.Write(buffer, offset, count);
}
