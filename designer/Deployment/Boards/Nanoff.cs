using System.Text.RegularExpressions;

namespace NanoIir.Deployment.Boards;

/// <summary>nanoFramework's own flasher, which puts the interpreter itself on an ESP32.</summary>
internal sealed partial record Nanoff
{
    public const string Variable = "NANOIIR_NANOFF";

    /// <summary>Version 3 has another syntax.</summary>
    public const string KnownVersion = "2.5.162";

    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(15);

    /// <summary>The user's own copy, if there is one.</summary>
    public Func<string?> FindInstalled { get; init; } = () =>
        ToolRun.NamedBy(Variable, "nanoff") ?? ToolRun.OnPath("nanoff");

    /// <summary>Where it is installed otherwise, which leaves the user's own tools as they are.</summary>
    public string Folder { get; init; } = Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "NanoIir",
        "nanoff-" + KnownVersion);

    public string Dotnet { get; init; } = ToolRun.Dotnet;

    /// <summary>The firmware's version; null for the newest stable one.</summary>
    public string? FirmwareVersion { get; init; }

    /// <summary>The version that a user typed, which must be whole, since nanoff looks for exactly that.</summary>
    public static string? ParseVersion(string? text)
    {
        bool isWhole = Version.TryParse(text, out Version? read) && read.Revision >= 0;
        return text is null || isWhole ? text : throw new RefusalException(
            $"fwversion must have four numbers, as in 1.17.0.150, not {Quoted(text)}.", "fwversion");
    }

    /// <summary>
    /// Erases the whole chip and writes the firmware. Only the board can tell whether that worked: when the writing is
    /// done nanoff moves the cursor, which fails where its output is not a screen.
    /// </summary>
    /// <returns>The last of what nanoff printed.</returns>
    public string Flash(string port, Observer observer)
    {
        string[] command =
        [
            .. ToolRun.Command(Locate(observer)),
            "--update", "--platform", "esp32", "--serialport", port, "--masserase",
            .. FirmwareVersion is null ? [] : new[] { "--fwversion", FirmwareVersion },
        ];
        observer.Note($"Putting nanoFramework on the board on {port} with nanoff. This takes a minute or two.");

        // It may ask for a button to be held. Its percentages are meant to overwrite each other.
        void Hear(string line)
        {
            if (line.Trim() is { Length: > 0 } said && !said.Contains('%'))
            {
                observer.Note("nanoff: " + said);
            }
        }

        return ToolRun.Of(command, Limit, Hear, observer.Cancellation).LastWords;
    }

    [GeneratedRegex(@"\b([0-9]{1,4})\.[0-9]+\.[0-9]+")]
    private static partial Regex VersionNumber();

    private static bool HasOtherSyntax(string program, CancellationToken cancellation)
    {
        var run = ToolRun.Of([.. ToolRun.Command(program), "--version"], TimeSpan.FromMinutes(1), null, cancellation);
        return VersionNumber().Match(run.Output + run.Errors) is { Success: true } found
            && found.Groups[1].Value != "2";
    }

    private string Locate(Observer observer)
    {
        if (FindInstalled() is { } installed && !HasOtherSyntax(installed, observer.Cancellation))
        {
            return installed;
        }

        string own = Path.Combine(Folder, OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff");
        if (!File.Exists(own))
        {
            observer.Note($"Installing nanoff {KnownVersion} in '{Folder}'.");
            string[] install = [Dotnet, "tool", "install", "nanoff", "--version", KnownVersion, "--tool-path", Folder];
            ToolRun run = observer.Tracked("Installing", () => ToolRun.Of(install, Limit, null, observer.Cancellation));
            if (!File.Exists(own))
            {
                throw new RefusalException(
                    $"nanoff {KnownVersion} could not be installed, and the board was not touched. Put a version 2 "
                    + $"of it on the PATH, or set {Variable} to one. dotnet said: {run.LastWords}");
            }
        }

        return own;
    }
}
