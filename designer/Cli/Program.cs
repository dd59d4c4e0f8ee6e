using System.Runtime.InteropServices;
using System.Text;
using NanoIir.Cli;

using StartupProfile? profile = args is ["design", ..] ? StartupProfile.Start("design") : null;
using var interrupted = new CancellationTokenSource();

// Ctrl+C, or closing the terminal, asks the command to stop in good order.
// One that is stuck, waiting on a pipe perhaps, is ended after a few seconds.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interrupted.IsCancellationRequested;
    interrupted.Cancel();
    _ = Task.Delay(TimeSpan.FromSeconds(5)).ContinueWith(_ => Environment.Exit(ExitStatus.Interrupted), TaskScheduler.Default);
}

using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Interrupt);

// A file that reaches its size limit should fail the write, as a full disk does, and not end the program.
const PosixSignal FileTooLarge = (PosixSignal)25;
using var onFileTooLarge = OperatingSystem.IsWindows()
    ? null
    : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Console.OutputEncoding = utf8;
var output = new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 16) { AutoFlush = !Console.IsOutputRedirected, NewLine = "\n" };
return CommandLine.Run(args, new Terminal(output, Console.Error, interrupted.Token)
{
    OutputIsScreen = !Console.IsOutputRedirected,
    ErrorIsScreen = !Console.IsErrorRedirected,
    OpenKeyboard = Console.IsInputRedirected || Console.IsErrorRedirected ? null : () => Console.In,
});
