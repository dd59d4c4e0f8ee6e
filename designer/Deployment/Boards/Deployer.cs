using NanoIir.Deployment.Images;
using NanoIir.Deployment.Wire;

namespace NanoIir.Deployment.Boards;

/// <summary>Puts an image on a board and starts it. Nothing is erased until the image is known to fit.</summary>
internal sealed record Deployer(BoardSearch Search, Observer Observer)
{
    private const int Attempts = 3;
    private const string Untouched = "Nothing was erased.";

    /// <summary>
    /// Erasing under a program that has not yet stopped crashes the board. It has been seen to take 0.15 s.
    /// </summary>
    private static readonly TimeSpan StoppingTime = TimeSpan.FromMilliseconds(500);

    /// <summary>At its first start a new firmware formats its storage.</summary>
    private static readonly TimeSpan FirstBootTime = TimeSpan.FromSeconds(30);

    /// <summary>
    /// Whether the user has agreed beforehand to erase a board that is silent or has the wrong firmware.
    /// </summary>
    public bool MayFlash { get; init; }

    public Nanoff Nanoff { get; init; } = new();

    /// <returns>The board, which the caller disposes.</returns>
    /// <exception cref="RefusalException">It cannot be done. The message says what the board is left with.</exception>
    public RunningBoard Deploy(DeploymentImage image)
    {
        RefuseWhatCannotStart(image);
        string port = Search.ChoosePort(Observer.Cancellation);
        BoardLink link = Search.Connect(port, Observer.Cancellation);
        if (TryDeploy(image, link, BoardSearch.BootTime, out string? mismatch) is { } running)
        {
            return running;
        }

        if (!MayFlash)
        {
            RequireLeaveToFlash(port, mismatch);
        }

        string said = Nanoff.Flash(port, Observer);
        link = Search.Reconnect(port, Observer.Cancellation);
        return TryDeploy(image, link, FirstBootTime, out mismatch) ?? throw new RefusalException(
            (mismatch ?? $"Still no nanoFramework answers on '{port}'. Reset the board and deploy again; "
                + "if nanoff could not connect, hold the BOOT button while it tries.")
            + $" nanoff's last words were: {said}");
    }

    private static void RefuseWhatCannotStart(DeploymentImage image)
    {
        if (!image.Assemblies.Any(assembly => assembly.HasEntryPoint))
        {
            throw new RefusalException("This is a library, with no Main to start. Deploy an application that uses it.");
        }

        foreach ((PeAssembly by, AssemblyNeed need) in image.Unmet)
        {
            throw new RefusalException(
                $"The image lacks {need.Name} {need.Version.ToString(2)}, which {by.Name} needs. "
                + "Deploy the project, or the whole .bin that its build writes.");
        }
    }

    private void RequireLeaveToFlash(string port, string? mismatch)
    {
        if (mismatch is not null)
        {
            throw new RefusalException($"{mismatch} {Untouched}");
        }

        string silent = $"No nanoFramework answers on '{port}' at {string.Join(", ", Search.BaudRates)} baud.";
        string question = $"{silent} The board may be blank. Put nanoFramework on it? This erases all that is on it.";
        if (Observer.Ask?.Invoke(question) != true)
        {
            throw new RefusalException(
                $"{silent} Check that this is the board's own USB socket, and reset it. If it is blank or has other "
                + $"firmware, add --flash to put nanoFramework on it, which erases all that is on it. {Untouched}",
                "port");
        }
    }

    /// <summary>Null, with the port closed again, if the board is silent or its firmware does not fit.</summary>
    private RunningBoard? TryDeploy(DeploymentImage image, BoardLink link, TimeSpan patience, out string? mismatch)
    {
        mismatch = null;
        bool isHandedOver = false;
        try
        {
            link.IfLost = Untouched;
            if (Observer.Tracked($"Asking on {link.Port}", () => Search.Greet(link, patience)) is not { } debugger)
            {
                return null;
            }

            FirmwareName firmware = debugger.Identify();
            Observer.Note($"Found {firmware} on {link.Port}, at {link.BaudRate} baud.");
            var fit = new FirmwareFit(image, firmware, debugger.NativeAssemblies());
            if ((mismatch = fit.Mismatch) is not null)
            {
                return null;
            }

            fit.Warnings.ToList().ForEach(Observer.Warn);
            Store(image.Bytes, link, debugger);
            link.IfLost = "The program is on it, and starts at its next reset.";
            var board = new RunningBoard(link, firmware, Observer);
            board.Start(debugger);
            isHandedOver = true;
            return board;
        }
        finally
        {
            if (!isHandedOver)
            {
                link.Dispose();
            }
        }
    }

    private void Store(byte[] image, BoardLink link, DebuggerClient debugger)
    {
        DeploymentArea? area = debugger.DeploymentArea();
        if (area is null || image.Length > area.Size)
        {
            throw new RefusalException(
                $"The image has {Counted(image.Length, "byte")}, and the board has room for "
                + $"{Counted(area?.Size ?? 0, "byte")}. Remove packages that the program does not use, "
                + $"or take a board with more flash. {Untouched}");
        }

        debugger.Stop();
        link.Listen(StoppingTime);
        link.IfLost = "It is left with no whole program, so deploy again.";
        for (int attempt = 1; ; attempt++)
        {
            string? fault = null;
            try
            {
                Observer.Track("Writing", report => fault = Write(image, area.Start, debugger, report));
            }
            catch (OperationCanceledException)
            {
                Observer.Warn($"The board on '{link.Port}' was being written. {link.IfLost}");
                throw;
            }

            if (fault is null)
            {
                Observer.Note(
                    $"Wrote and checked {Counted(image.Length, "byte")}, of {Counted(area.Size, "byte")} that fit.");
                return;
            }

            if (attempt == Attempts)
            {
                throw link.Lost($"did not take the image in {Attempts} tries: {fault}. Try another cable, with no hub");
            }

            Observer.Warn($"Writing again, because {fault}.");
        }
    }

    /// <summary>Erases, writes and checks. Returns what went wrong, if anything did.</summary>
    private static string? Write(byte[] image, uint start, DebuggerClient debugger, Action<double?> report)
    {
        report(0);
        if (!debugger.Erase(start, image.Length))
        {
            return "the board could not erase";
        }

        int written = 0;
        foreach (byte[] part in image.Chunk(debugger.LargestWrite))
        {
            if (!debugger.Write(start + (uint)written, part))
            {
                return "the board refused a write";
            }

            written += part.Length;
            report((double)written / image.Length);
        }

        return debugger.Check(start, image.Length) == Crc.Of(image) ? null : "what was written is damaged";
    }
}
