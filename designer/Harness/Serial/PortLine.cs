using System.ComponentModel;
using System.IO.Ports;
using Microsoft.Win32.SafeHandles;
using NanoIir.Core.Specification;
using NanoIir.Deployment.Wire;

namespace NanoIir.Harness.Serial;

/// <summary>A serial port of this computer.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PortLine : ISerialLine, IBoardLine
{
    public const int DefaultBaudRate = 921_600;

    private readonly SerialPort _port = new() { WriteTimeout = 1000, ReadBufferSize = 1 << 16 };
    private readonly SafeFileHandle? _lock;

    public PortLine(string name, int baudRate = DefaultBaudRate)
        : this(name, baudRate, keepsLinesUp: false)
    {
    }

    private PortLine(string name, int baudRate, bool keepsLinesUp)
    {
        Name = name;
        try
        {
            (_port.PortName, _port.BaudRate) = (name, baudRate);
            _lock = PortLock.Take(name);
            if (!keepsLinesUp || !TryOpenWithLinesUp())
            {
                _port.Open();
            }
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or ArgumentException
                or InvalidOperationException)
        {
            Dispose();
            throw new RefusalException(
                $"Port '{name}' {WhyNotOpened(name, baudRate, failure)}. {PortsInWords()}", "port");
        }
    }

    public string Name { get; }

    internal int BaudRate
    {
        get => _port.BaudRate;
        set => _port.BaudRate = value;
    }

    int IBoardLine.BaudRate
    {
        get => BaudRate;
        set
        {
            try
            {
                BaudRate = value;
            }
            catch (Exception gone)
                when (gone is InvalidOperationException or UnauthorizedAccessException or ArgumentException)
            {
                throw new IOException(gone.Message, gone);
            }
        }
    }

    /// <summary>The speed that a user typed; the default if null.</summary>
    public static int ParseBaudRate(string? text) =>
        text is null ? DefaultBaudRate : SpecValue.Whole("baud", text, 300, 5_000_000);

    /// <summary>The ports that this computer has.</summary>
    public static string[] Ports() => [.. SerialPort.GetPortNames().Distinct().Order(StringComparer.Ordinal)];

    public static string PortsInWords() => Ports() is { Length: > 0 } ports
        ? $"The ports here are {string.Join(", ", ports)}."
        : "No serial ports were found on this computer.";

    public int Read(byte[] buffer, int offset, int count, TimeSpan timeout)
    {
        try
        {
            _port.ReadTimeout = Math.Max(1, (int)timeout.TotalMilliseconds);
            return _port.Read(buffer, offset, count);
        }
        catch (TimeoutException)
        {
            return 0;
        }
        catch (Exception gone)
            when (gone is InvalidOperationException or OperationCanceledException or UnauthorizedAccessException)
        {
            throw new IOException(gone.Message, gone);
        }
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            _port.Write(buffer, offset, count);
        }
        catch (TimeoutException)
        {
            // Nobody is reading the other end. The bytes are lost, as on a wire.
        }
        catch (Exception gone)
            when (gone is InvalidOperationException or OperationCanceledException or UnauthorizedAccessException)
        {
            throw new IOException(gone.Message, gone);
        }
    }

    public void Dispose()
    {
        try
        {
            // Closing the port itself first waits for unsent bytes, for ever if the other end has gone.
            (_port.IsOpen ? _port.BaseStream : null)?.Dispose();
            _port.Dispose();
        }
        catch (IOException)
        {
            // A port whose adapter was pulled cannot be closed in good order.
        }

        _lock?.Dispose();
    }

    /// <summary>
    /// Opens a board's own USB socket. Linux and macOS raise DTR and RTS as they open a port, and lowering one before
    /// the other resets most boards. So there both stay up, as nanoFramework's own tools leave them.
    /// </summary>
    internal static PortLine OpenSocket(string name, int baudRate) =>
        new(name, baudRate, keepsLinesUp: !OperatingSystem.IsWindows());

    private static string WhyNotOpened(string name, int baudRate, Exception failure)
    {
        bool exists = OperatingSystem.IsWindows()
            ? Ports().Contains(name, StringComparer.OrdinalIgnoreCase)
            : Path.Exists(name);
        if (!exists)
        {
            return "does not exist. Check the cable and the name";
        }

        if (PortLock.IsForbidden(name))
        {
            return "is not yours to use. For the permission, join the group that owns it, usually with "
                + "'sudo usermod -aG dialout $USER', and log in again";
        }

        string said = failure.Message.ReplaceLineEndings(" ").TrimEnd('.');
        return failure is UnauthorizedAccessException
            ? "is busy. Close any serial monitor or IDE that has it open"
            : $"cannot be opened as a serial port at {Exact(baudRate)} baud ({said})";
    }

    /// <summary>False for a port that has no such lines, such as a pseudo-terminal.</summary>
    private bool TryOpenWithLinesUp()
    {
        try
        {
            (_port.DtrEnable, _port.RtsEnable) = (true, true);
            _port.Open();
            return true;
        }
        catch (IOException)
        {
            (_port.DtrEnable, _port.RtsEnable) = (false, false);
            return false;
        }
    }
}
