namespace NanoIir.Tests;

/// <summary>The folders of Data/version2/generated and Data/version3 hold all that those releases wrote from a SPEC.</summary>
public class EarlierFileTests
{
    private static readonly string Data = Places.InRepository("tests/Designer/Data");

    public static TheoryData<string> Folders =>
        [.. new[] { "version2/generated", "version3" }.SelectMany(release =>
            Directory.GetDirectories(Path.Combine(Data, release)).Select(folder => $"{release}/{Path.GetFileName(folder)}"))];

    [Theory]
    [MemberData(nameof(Folders))]
    public void Stored_files_pass_verify_and_check_until_they_are_edited(string folder)
    {
        using var scratch = new Scratch();
        foreach (string file in Directory.GetFiles(Path.Combine(Data, folder)))
        {
            File.Copy(file, scratch[Path.GetFileName(file).Replace(".txt", "")]);
        }

        Outcome.Of($"verify {scratch["design.json"]} --length 200").Succeeded();

        // Sines and exponentials differ in their last bits between systems, and these files are from Linux.
        if (OperatingSystem.IsLinux())
        {
            Outcome.Of($"design {scratch["filter.toml"]} --check").Succeeded();
        }

        string header = Directory.GetFiles(scratch.Folder, "*.h").Single();
        File.WriteAllText(header, File.ReadAllText(header).Replace("_OUTPUT_BITS ", "_OUTPUT_BITS 1"));
        Assert.Equal(1, Outcome.Of($"design {scratch["filter.toml"]} --check").Status);
    }
}
