using System.Runtime;

namespace NanoIir.Cli;

/// <summary>
/// Has a second core compile the methods that the last run of a command needed, which saves a third of a short run.
/// Each process works on a copy of the list, since the runtime does not guard it against two writers.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private readonly string _kept, _copy;

    private StartupProfile(string kept) => (_kept, _copy) = (kept, $"{kept}.{Guid.NewGuid():N}");

    /// <summary>Null where there is no folder to keep it in; the command then only starts more slowly.</summary>
    public static StartupProfile? Start(string command)
    {
        string data = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        if (data.Length == 0)
        {
            return null;
        }

        try
        {
            string folder = Directory.CreateDirectory(Path.Combine(data, "NanoIir", "startup")).FullName;
            var profile = new StartupProfile(Path.Combine(folder, command));
            if (File.Exists(profile._kept))
            {
                File.Copy(profile._kept, profile._copy);
            }

            ProfileOptimization.SetProfileRoot(folder);
            ProfileOptimization.StartProfile(Path.GetFileName(profile._copy));
            return profile;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        // This ends the recording, and writes it.
        ProfileOptimization.StartProfile(null);
        try
        {
            File.Move(_copy, _kept, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // On one core nothing is recorded. The list that was there still serves.
        }
    }
}
