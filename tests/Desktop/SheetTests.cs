using Avalonia.Controls;
using Avalonia.Input.Platform;
using NanoIir.Desktop.Sheets;

namespace NanoIir.Desktop.Tests;

public class SheetTests
{
    [AvaloniaFact]
    public async Task The_copied_code_is_the_command_lines_file()
    {
        using User user = await User.Opens();

        user.Click("Code");
        user.Click("Copy");

        await CommandLine.Run("design", user.SpecPath, "--out", user.Files.Folder);
        Assert.Equal(File.ReadAllText(user.Files["SensorFilter.g.cs"]), await user.Window.Clipboard.TryGetTextAsync());
        Assert.Contains("public sealed class SensorFilter", user.Shown<AvaloniaEdit.TextEditor>().Single().Text);
    }

    [AvaloniaFact]
    public async Task The_derivation_is_typeset_and_is_the_one_that_explain_prints()
    {
        using User user = await User.Opens();

        user.Click("Derivation");
        await User.Until(() => user.Shown<FormulaView>().Any(formula => formula.Bounds.Height > 30));
        user.Click("Copy as text");

        string copied = await user.Window.Clipboard.TryGetTextAsync();
        Assert.Contains("Step 13.", copied);
        Assert.StartsWith(copied, (await CommandLine.Run("design", user.SpecPath, "--explain")).Output);
    }

    [AvaloniaFact]
    public async Task A_format_is_taken_from_the_four_side_by_side()
    {
        using User user = await User.Opens();
        user.Click("Formats");
        Assert.Equal(["float", "double", "fixed32", "fixed64"], user.Shown<Border>().Where(border => border.Classes.Contains("card"))
            .Select(card => card.DataContext).OfType<FormatCard>().Select(card => card.Name));

        user.Click("Use", which: 2);
        await user.Settled();

        Assert.Equal("fixed64", user.Reads("Format"));
    }
}
