namespace NanoIir.Cli;

internal static class ExitStatus
{
    public const int Done = 0, Missed = 1, BadInput = 2, Interrupted = 130;

    public static int Of(bool passed) => passed ? Done : Missed;
}
