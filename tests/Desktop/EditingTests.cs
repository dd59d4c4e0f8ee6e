using System.Text.RegularExpressions;
using Avalonia;
using Avalonia.Controls;
using NanoIir.Core;
using NanoIir.Core.Specification;
using NanoIir.Desktop.Editing;

namespace NanoIir.Desktop.Tests;

public class EditingTests
{
    [AvaloniaTheory]
    [InlineData("A settling time", "settle", "Low-pass by settling time")]
    [InlineData("Band edges", "pass", "Butterworth low-pass, bilinear")]
    [InlineData("A textbook problem", "stop-gain", "Butterworth low-pass, impulse")]
    [InlineData("Existing coefficients", "sos", "Your digital filter")]
    public async Task An_empty_start_offers_ways_in_that_each_give_a_design(string way, string field, string title)
    {
        using User user = await User.Opens(null);
        Assert.Empty(user.Shown<FieldView>());

        user.Click(way);
        await user.Settled();

        Assert.Equal("Meets the specification", user.Reads("Headline"));
        Assert.StartsWith(title, user.Reads("Reasons"));
        Assert.NotNull(user.Field(field));
    }

    [AvaloniaFact]
    public async Task The_verdict_leads_with_settling_delay_and_noise_and_shows_a_missed_error_limit()
    {
        using User user = await User.Opens(File.ReadAllText(Places.InRepository("designer/examples/hx711.toml")));

        Assert.Equal(["Settling time", "Delay", "White noise"], user.Window.Workspace.Verdict.Tiles.Take(3).Select(tile => tile.Caption));
        Assert.Matches(@"^4\d\d(\.\d)? ms, to 0\.1%", user.Reads("Settling time"));
        Assert.EndsWith(" g", user.Reads("Error bound"));

        await user.Choose("format", "fixed64");
        await user.Type("max-error", "1e-9");

        Assert.Equal("Misses the error limit", user.Reads("Headline"));
        Assert.Contains("above Largest error 1e-9", user.Reads("Reasons"));
    }

    [AvaloniaTheory]
    [InlineData("atten", "0.5")]
    [InlineData("name", "2nd")]
    [InlineData("fs", "10")]
    [InlineData("input-range", "0:3.3")]
    public async Task An_error_elsewhere_does_not_move_the_field_being_typed_in(string key, string text)
    {
        using User user = await User.Opens(User.Textbook + "format = 'fixed64'");
        double Place() => user.Field(key).TranslatePoint(default, user.Shown<FieldView>().First()).Value.Y;
        double before = Place();

        await user.Type(key, text);

        Assert.Equal(("Cannot be designed", before), (user.Reads("Headline"), Place()));
    }

    [AvaloniaFact]
    public async Task Sections_are_read_from_a_file_into_their_field()
    {
        using User user = await User.Opens();
        await user.Choose("basis", "given");
        user.Picks = user.Files.Write("sos.txt", "[[0.05 0.1 0.05 1. -1.2 0.4]\n [1. 2. 1. 1. -1.4 0.7]]");

        user.Click("File…");
        await user.Settled();

        Assert.Equal(("0.05, 0.1, 0.05, 1, -1.2, 0.4\n1, 2, 1, 1, -1.4, 0.7", "4, in 2 sections"), (user.TextOf("sos"), user.Reads("Order")));
    }

    [Theory]
    [InlineData("ripple 3 dB is not below atten 2 dB. Lower the ripple.", "Ripple 3 dB is not below Attenuation 2 dB. Lower the ripple.")]
    [InlineData("stop 600 is at or above fs/2. Lower it, or raise fs.", "Stopband edge 600 is at or above fs/2. Lower it, or raise Sample rate.")]
    [InlineData("Give them as --b and --a, as a low-pass.", "Give them as Numerator b and Denominator a, as a low-pass.")]
    [InlineData("name 'atten' is taken.", "Class name 'atten' is taken.")]
    [InlineData("It needs the time to settle in, as in settle 0.5.", "It needs the time to settle in, as in Settling time 0.5.")]
    [InlineData("valid 9:1 is empty. noise 3 is white noise, not a valid range.",
        "Valid readings 9:1 is empty. Reading noise 3 is white noise, not a valid range.")]
    [InlineData("follow-steps needs noise, and passes invalid readings.",
        "Follow steps needs Reading noise, and passes invalid readings.")]
    [InlineData("Give Reading noise or Sample period.", "Give Reading noise or Sample period.")]
    public void Messages_name_the_windows_fields(string message, string expected) => Assert.Equal(expected, Designing.FieldNames.In(message));

    [Fact]
    public void A_bad_value_of_any_key_is_refused_under_its_fields_caption()
    {
        SpecDocument[] kinds =
        [
            SpecToml.Parse("fs = 100\nsettle = 1\nfollow-steps = true\nnoise = 3"),
            SpecToml.Parse(User.Textbook),
            SpecToml.Parse("fs = 1000\nmethod = 'impulse'\norder = 2\ncutoff = 50"),
            SpecToml.Parse("fs = 1000\ntype = 'notch'\ncutoff = 50\nq = 5"),
            SpecToml.Parse("fs = 1000\nnumerator = 1\ndenominator = [1, 9]"),
            SpecToml.Parse("fs = 1000\nb = [0.1]\na = [1, -0.9]"),
        ];
        static RefusalException? Refusal(SpecDocument spec) =>
            Record.Exception(() => new FilterSpec(spec)) as RefusalException;

        Assert.All(SpecKey.All, key =>
        {
            string[] messages =
                [.. kinds.Select(kind => Refusal(kind.OverriddenBy(SpecTable.Empty.With(key.Name, "?\u0007"))))
                .Where(refusal => refusal?.Key == key.Name)
                    .Select(refusal => Designing.FieldNames.In(refusal.Message))];
            Assert.Contains(messages, message => message.Contains(key.Label, StringComparison.OrdinalIgnoreCase));
            Assert.All(messages, message => Assert.DoesNotMatch(
                @"^[a-z]|despike|\batten\b|\b(settle|stable)-within|follow-steps|input-range", message));
        });
    }

    [Fact]
    public void No_two_captions_share_a_word_of_settling()
    {
        var recording = new Recordings.RecordingForm(() => { }, () => { });
        string[] captions =
            [.. SpecKey.All.Concat(recording.Wishes.Select(field => field.Key)).Select(key => key.Label)];

        Assert.Distinct(captions);
        Assert.All(["settl", "stable", "within|steady|tolerance"], word =>
            Assert.Single(captions, caption => Regex.IsMatch(caption, $"(?i){word}")));
    }

    [AvaloniaFact]
    public async Task A_wider_transition_lowers_the_order()
    {
        using User user = await User.Opens();
        Assert.Equal("6, in 3 sections", user.Reads("Order"));

        await user.Type("stop", "200");

        // log10((10^1.5 − 1)/(10^0.1 − 1)) / (2·log10(tan 36°/tan 18°)) = 2.97, and the stopband edge is matched.
        Assert.Equal("3, in 2 sections", user.Reads("Order"));
        Assert.Equal(-15, user.Curve("Digital").MinBy(point => Math.Abs(point.X - 200)).Y, 0.01);
    }

    [AvaloniaTheory]
    [InlineData("stop", "600")]
    [InlineData("ripple", "1,5")]
    [InlineData("fs", "fast")]
    [InlineData("name", "2nd filter")]
    public async Task A_bad_value_is_marked_with_the_command_lines_message_and_the_plot_stays(string key, string value)
    {
        using User user = await User.Opens();

        await user.Type(key, value);

        (_, string error) = await CommandLine.Run("design", user.SpecPath, "--" + key, value);
        Assert.Equal(Designing.FieldNames.In(error.Trim()), "error: " + user.MessageAt(key));
        Assert.Equal("Cannot be designed", user.Reads("Headline"));
        Assert.NotEmpty(user.Curve("Digital"));
        Assert.True(user.Plot.IsEffectivelyVisible);

        user.Press(PhysicalKey.Z, User.Command());
        await user.Settled();
        Assert.Null(user.MessageAt(key));
        Assert.Equal("6, in 3 sections", user.Reads("Order"));
    }

    [AvaloniaFact]
    public async Task A_refusal_marks_only_the_stage_at_fault()
    {
        using User user = await User.Opens(File.ReadAllText(Places.InRepository("designer/examples/ecg.toml")));

        await user.Type("cutoff", "180", stage: 1);

        Assert.Null(user.MessageAt("cutoff", stage: 0));
        Assert.StartsWith("Stage 2: Cutoff 180 is at or above fs/2", user.MessageAt("cutoff", stage: 1));
    }

    [AvaloniaFact]
    public async Task A_miss_is_shown_with_its_cause()
    {
        using User user = await User.Opens(File.ReadAllText(Places.InRepository("designer/examples/textbook-c.toml")));

        Assert.Contains("aliasing", user.Reads("Reasons"));
        Assert.StartsWith("-", user.Reads("Stopband margin"));

        await user.Type("stop", "0.11pi");
        user.Click("All fields");
        await user.Type("order", "1");
        Assert.Equal(("Misses the specification", true), (user.Reads("Headline"), user.Window.Workspace.Verdict.IsBad));
        Assert.Contains("too low", user.Reads("Reasons"));
    }

    [AvaloniaFact]
    public async Task Every_key_of_a_spec_has_a_field()
    {
        using User user = await User.Opens();

        user.Click("All fields");
        await user.Type("fs", "");

        Assert.Empty(
            SpecKey.All.Select(key => key.Name).Except(user.Shown<FieldView>().Select(view => ((Field)view.DataContext).Key.Name)));
    }

    [AvaloniaFact]
    public async Task A_linear_gain_replaces_its_level_in_decibels()
    {
        using User user = await User.Opens();
        user.Click("All fields");

        await user.Type("stop-gain", "0.01");

        Assert.Equal("", user.TextOf("atten"));
        Assert.Contains("stopband gain at most 0.01", user.Reads("Reasons"));
    }

    [AvaloniaTheory]
    [InlineData(User.Textbook)]
    [InlineData("pass = \"0.7pi\"\nstop = \"0.9pi\"\npass-gain = 0.9\nstop-gain = 0.1\n")]
    public async Task Each_choice_from_a_list_gives_a_design_of_that_kind(string spec)
    {
        using User user = await User.Opens(spec);
        (string Key, string Word, string Title)[] choices =
        [
            ("type", "highpass", "Butterworth high-pass"), ("type", "bandpass", "Butterworth band-pass"),
            ("type", "bandstop", "Butterworth band-stop"),
            ("basis", "order", "Butterworth band-stop"), ("family", "elliptic", "Elliptic band-stop"),
            ("type", "lowpass", "Elliptic low-pass"),
            ("type", "notch", "Notch"), ("type", "highpass", "Butterworth high-pass"), ("basis", "transfer", "Your H(s)"),
            ("basis", "settle", "Low-pass by settling time"), ("basis", "given", "Your digital filter"),
            ("basis", "edges", "Butterworth low-pass"),
        ];

        foreach ((string key, string word, string title) in choices)
        {
            await user.Choose(key, word);
            Assert.StartsWith(title, user.Reads("Reasons"));
        }
    }

    [AvaloniaFact]
    public async Task Stages_are_added_moved_and_removed()
    {
        using User user = await User.Opens();

        user.Click("Add a stage");
        user.Click("↑", which: 1);
        await user.Settled();
        Assert.Equal(("Notch; then Butterworth low-pass.", "8, in 4 sections"), (user.Reads("Reasons"), user.Reads("Order")));

        user.Click("Remove", which: 1);
        await user.Settled();
        Assert.Equal("2, in 1 section", user.Reads("Order"));
    }

    [AvaloniaFact]
    public async Task Undo_takes_back_one_fields_typing_at_a_time_and_redo_restores_it()
    {
        using User user = await User.Opens();
        await user.Type("stop", "200");
        await user.Type("atten", "33");

        user.Press(PhysicalKey.Z, User.Command());
        Assert.Equal(("200", "15"), (user.TextOf("stop"), user.TextOf("atten")));
        user.Press(PhysicalKey.Z, User.Command());
        Assert.Equal(("150", "my filter.toml – NanoIir"), (user.TextOf("stop"), user.Window.Title));
        user.Press(PhysicalKey.Z, User.Command(RawInputModifiers.Shift));
        Assert.Equal(("200", "• my filter.toml – NanoIir"), (user.TextOf("stop"), user.Window.Title));
    }

    [AvaloniaFact]
    public async Task A_slow_design_leaves_the_window_free_and_gives_way_to_a_newer_edit()
    {
        using User user = await User.Opens("fs = 1000\nmethod = \"impulse\"\norder = 2\ncutoff = 1\n");
        List<int?> rounded = [];
        user.Window.Workspace.Design.ResultChanged += () =>
            rounded.Add(user.Window.Workspace.Design.Result?.Design.Ideal.FinalOrder);
        TextBox order = user.Shown<TextBox>(user.Field("order")).First();

        order.Text = "40";
        Assert.True(user.Window.Workspace.Design.IsBusy);
        order.Text = "3";
        await user.Settled();

        Assert.Equal([3], rounded);
        Assert.Equal("3, in 2 sections", user.Reads("Order"));
    }

    [AvaloniaFact]
    public async Task The_keyboard_alone_reaches_the_fields_and_the_tabs()
    {
        using User user = await User.Opens();

        user.Press(PhysicalKey.F6);
        user.Press(PhysicalKey.Tab);
        user.Press(PhysicalKey.Tab);
        user.Press(PhysicalKey.Tab);
        user.Press(PhysicalKey.ArrowDown);
        user.Press(PhysicalKey.Digit2, User.Command());
        await user.Settled();

        Assert.StartsWith("Butterworth high-pass", user.Reads("Reasons"));
        Assert.Equal("s-plane: H(s)", user.Plot.Figure.Title);
    }
}
