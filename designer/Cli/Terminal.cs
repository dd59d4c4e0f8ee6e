using System.Diagnostics;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using NanoIir.Reports;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace NanoIir.Cli;

/// <summary>Results go to standard output; notes, warnings and progress go to standard error. Text is never taken for markup.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, CancellationToken interrupted)
{
    /// <summary>Wide enough that nothing wraps in a file or a pipe.</summary>
    private const int Unwrapped = 400;

    private static readonly JsonSerializerOptions JsonLayout =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public TextWriter Output => output;

    public CancellationToken Interrupted => interrupted;

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>Gives the place where answers are typed; null if nobody is there to ask.</summary>
    public Func<TextReader>? OpenKeyboard { get; init; }

    /// <summary>Shows files in the window, and gives the exit status once it has closed.</summary>
    public Func<string[], CancellationToken, int> OpenWindow { get; init; } =
        (files, closing) => Desktop.Program.Show(files, closing);

    /// <summary>The same terminal, for a step whose results are not wanted.</summary>
    public Terminal WithoutOutput() => new(TextWriter.Null, error, interrupted) { ErrorIsScreen = ErrorIsScreen };

    /// <summary>Asks a question. Anything but yes is no.</summary>
    public bool Confirm(string question)
    {
        Echo($"{Printable(question)} [y/N] ", asNote: true);
        string? answer =
            Task.Run(() => OpenKeyboard?.Invoke().ReadLine()).WaitAsync(interrupted).GetAwaiter().GetResult();
        return answer?.Trim().ToLowerInvariant() is "y" or "yes";
    }

    /// <summary>Shows a piece of text at once, though its line may go on.</summary>
    public void Echo(string text, bool asNote = false)
    {
        TextWriter writer = asNote ? error : output;
        writer.Write(text);
        writer.Flush();
    }

    public void Note(params IEnumerable<string> notes)
    {
        output.Flush();
        foreach (string note in notes)
        {
            error.WriteLine(Printable(note));
        }
    }

    public void Warn(params IEnumerable<string> warnings) => Note(warnings.Select(warning => "warning: " + warning));

    public void Fail(params IEnumerable<string> causes) => Note(causes.Select(cause => "error: " + cause));

    public void Json(JsonObject json) => output.WriteLine(json.ToJsonString(JsonLayout));

    public void Verdict(string text, bool isGood) => Verdict(text, isGood ? Color.Green : Color.Red);

    /// <summary>A verdict that is neither a success nor the user's mistake.</summary>
    public void Caution(string text) => Verdict(text, Color.Yellow);

    public void Heading(string text) => Draw(new Text($"\n{Printable(text)}\n", new Style(decoration: Decoration.Bold)));

    public void Facts(IEnumerable<(string Caption, string Value)> facts) =>
        Columns(facts.Select(fact => new[] { fact.Caption, fact.Value }), hasHeadings: false);

    public void Table(TextTable table) => Columns(table.Rows.Prepend([.. table.Headings]), hasHeadings: true);

    /// <summary>Runs work that reports the fraction done, or null if it cannot know.</summary>
    /// <param name="title">What is being done.</param>
    /// <param name="work">The work.</param>
    /// <param name="writesOutput">Whether the work writes to standard output, which a bar on the same screen would garble.</param>
    public T WithProgress<T>(string title, Func<Action<double?>, T> work, bool writesOutput = false)
    {
        if (ErrorIsScreen && !(writesOutput && OutputIsScreen))
        {
            return AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(error) }).Progress().AutoClear(true).Start(context =>
            {
                ProgressTask task = context.AddTask(title, maxValue: 1);
                return work(fraction => task.IsIndeterminate(fraction is null).Value(fraction ?? 0));
            });
        }

        // A log gets a line now and then, and nothing from work that is quick.
        var clock = Stopwatch.StartNew();
        double due = 2;
        return work(fraction =>
        {
            if (!ErrorIsScreen && clock.Elapsed.TotalSeconds > due)
            {
                due += Math.Clamp(due / 2, 2, 60);
                error.WriteLine($"{title}: {(fraction is { } done ? $"{(int)(100 * done)}%" : $"{(int)clock.Elapsed.TotalSeconds} s")}");
            }
        });
    }

    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    private void Columns(IEnumerable<string[]> rows, bool hasHeadings)
    {
        List<string[]> all = [.. rows];
        var grid = new Grid();
        for (int i = 0; i < all[0].Length; i++)
        {
            grid.AddColumn(new GridColumn { Padding = new(2, 0, 0, 0), NoWrap = all.All(row => row[i].Length <= 20) });
        }

        foreach ((int index, string[] row) in all.Index())
        {
            Style style = row[^1] switch
            {
                _ when hasHeadings && index == 0 => new(decoration: Decoration.Underline),
                "FAIL" => new(Color.Red),
                "inconclusive" => new(Color.Yellow),
                _ => Style.Plain,
            };
            grid.AddRow([.. row.Select(cell => new Text(Printable(cell), style))]);
        }

        Draw(grid);
    }

    private void Draw(IRenderable content)
    {
        using var drawn = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(drawn),
            Ansi = OutputIsScreen && AnsiConsole.Profile.Capabilities.Ansi ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = OutputIsScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        console.Profile.Width = OutputIsScreen ? Math.Max(60, AnsiConsole.Profile.Width) : Unwrapped;
        console.Write(content);
        output.Write(string.Join('\n', drawn.ToString().Split('\n').Select(line => line.TrimEnd())));
    }

    private void Verdict(string text, Color color) =>
        Draw(new Text(Printable(text) + "\n", new Style(color, decoration: Decoration.Bold)));
}
