using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace NanoIir.Harness.Serial;

/// <summary>
/// The advisory lock that serial monitors take on Linux. System.IO.Ports only marks a port exclusive, which the kernel
/// ignores for root, so in a container two programs would each get half of the bytes.
/// </summary>
internal static class PortLock
{
    private const int NoControllingTerminal = 0x100, NonBlocking = 0x800, CloseOnExec = 0x80000,
        Exclusive = 2, WithoutWaiting = 4, WouldBlock = 11, ReadAndWrite = 6;

    /// <summary>The lock, held until it is disposed; null where there is none to take.</summary>
    /// <exception cref="UnauthorizedAccessException">Another program holds it.</exception>
    public static SafeFileHandle? Take(string port)
    {
        int descriptor = OperatingSystem.IsLinux()
            ? Open(Encoding.UTF8.GetBytes(port + '\0'), NoControllingTerminal | NonBlocking | CloseOnExec)
            : -1;
        SafeFileHandle? handle = descriptor < 0 ? null : new(descriptor, ownsHandle: true);
        if (handle is not null && Lock(descriptor, Exclusive | WithoutWaiting) != 0
            && Marshal.GetLastPInvokeError() == WouldBlock)
        {
            handle.Dispose();
            throw new UnauthorizedAccessException();
        }

        return handle;
    }

    /// <summary>
    /// Whether this user may not use a port, which System.IO.Ports reports just as it does a busy one.
    /// </summary>
    public static bool IsForbidden(string port) =>
        !OperatingSystem.IsWindows() && Access(Encoding.UTF8.GetBytes(port + '\0'), ReadAndWrite) != 0;

    [DllImport("libc", EntryPoint = "access")]
    private static extern int Access(byte[] path, int mode);

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static extern int Lock(int descriptor, int operation);
}
