namespace NanoIir.Cli.Commands;

internal sealed class WindowCommand : Job
{
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "A recording, a SPEC or a design.json to open; or a recording and one of the others",
        Arity = new(0, 2),
    };

    public WindowCommand()
        : base("window", "Open the window", "nanoiir window recording.csv") => Add(_files);

    public override int Run(ParseResult given, Terminal terminal) =>
        terminal.OpenWindow(given.GetValue(_files) ?? [], terminal.Interrupted);
}
