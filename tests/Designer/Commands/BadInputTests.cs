namespace NanoIir.Tests;

/// <summary>Bad input exits 2 with one message that names the value and the fix, and writes nothing.</summary>
public class BadInputTests
{
    private const string Good = "--fs 1000 --pass 30 --stop 50 --ripple 1 --atten 30";

    [Theory]
    [InlineData(Good + " --stop 500", "stop 500", "fs/2")]
    [InlineData(Good + " --pass 60", "60", "50")]
    [InlineData(Good + " --pass 50", "50")]
    [InlineData(Good + " --ripple 0", "ripple 0")]
    [InlineData(Good + " --ripple 30", "ripple", "30")]
    [InlineData(Good + " --atten -30", "atten -30")]
    [InlineData(Good + " --pass 0,5", "0,5", "decimal point")]
    [InlineData(Good + " --pass NaN", "NaN")]
    [InlineData(Good + " --fs Infinity", "Infinity")]
    [InlineData(Good + " --name 2fast", "2fast")]
    [InlineData(Good + " --namespace a..b", "a..b")]
    [InlineData(Good + " --riple 1", "--riple", "--ripple")]
    [InlineData(Good + " --family buterworth", "buterworth", "butterworth")]
    [InlineData(Good + " --stop 30.01", "needs order 12", "limit is 40")]
    [InlineData(Good + " --family bessel", "No Bessel order")]
    [InlineData(Good + " --input-range 0:99999999", "24 bits")]
    [InlineData(Good + " --type bandpass", "pass")]
    [InlineData(Good + " --verify --target hostd", "hostd", "hosted")]
    [InlineData("--fs 1000 --order 41 --cutoff 10", "41", "40")]
    [InlineData("--pass 30 --stop 50 --ripple 1 --atten 30", "sample rate is missing")]
    [InlineData("--fs 100 --type highpass --method impulse --order 2 --cutoff 10", "high-pass", "bilinear")]
    [InlineData("--fs 100 --family elliptic --method impulse --order 3 --cutoff 10 --ripple 1 --atten 40", "bilinear")]
    [InlineData("--fs 100 --numerator 1 --denominator 1,-2", "unstable", "s = 2")]
    [InlineData("--fs 100 --numerator 1,0,0 --denominator 1,2", "improper")]
    [InlineData("--fs 100 --numerator 1,0 --denominator 1,2 --method impulse", "not strictly proper", "bilinear")]
    [InlineData("nowhere.toml", "no file 'nowhere.toml'")]
    public void A_bad_design_is_refused(string options, params string[] words)
    {
        using var scratch = new Scratch();

        Outcome.Of($"design {options:words} --out {scratch["out"]}").WasRefused(words);

        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Theory]
    [InlineData("desing", "'design'")]
    [InlineData("verify", "DESIGN is missing")]
    [InlineData("capture", "--port")]
    [InlineData("design --fs --order 2", "has no value")]
    [InlineData("design a.toml --pass 20 150", "20,150")]
    public void A_bad_command_line_is_refused(string command, string word) => Outcome.Of($"{command:words}").WasRefused(word);

    [Theory]
    [InlineData("fs = 100\nordr = 2\ncutoff = 10", "bad.toml", "ordr", "'order'")]
    [InlineData("fs = 100\norder = \ncutoff = 10", "bad.toml", "Line 2")]
    [InlineData("fs = 100\norder = 2\ncutoff = nan", "cutoff")]
    [InlineData("fs = 100\norder = 2\nOrder = 3\ncutoff = 10", "order")]
    [InlineData("fs = 100\n[[stage]]\norder = 2\ncutoff = 10\n[[stage]]\norder = 2\ncutoff = 60", "Stage 2", "60")]
    [InlineData("fs = 100\n[[stage]]\norder = 2\ncutoff = 10\nformat = 'float'", "format")]
    public void A_bad_spec_is_refused(string text, params string[] words)
    {
        using var scratch = new Scratch();

        Outcome.Of($"design {scratch.Write("bad.toml", text)}").WasRefused(words);
    }

    [Fact]
    public void An_empty_name_is_not_the_current_folder() => Outcome.Of($"init {""}").WasRefused("after 'init' is empty");

    [Fact]
    public void If_one_file_cannot_be_written_none_is()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch["report.html"]);

        Outcome.Of($"design {Good:words} --out {scratch.Folder}").WasRefused("report.html");

        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }
}
