namespace NanoIir.Cli.Commands;

/// <summary>One command. Values are taken as text, so that every refusal is worded by the library that reads them.</summary>
internal abstract class Job(string name, string description, params string[] example) : Command(name, description)
{
    /// <summary>The first line of an example that needs a design.</summary>
    protected const string MakeDesign = "nanoiir design --fs 360 --pass 10 --stop 45 --ripple 0.1 --atten 60 --out filter";

    protected const string MissesSpec = "This design misses its specification; nanoiir design says why.";

    private Option<bool>? _json;

    /// <summary>Commands that work as they stand, in this order.</summary>
    public IReadOnlyList<string> Example => example;

    public abstract int Run(ParseResult given, Terminal terminal);

    public bool WantsJson(ParseResult given) => _json is not null && given.GetValue(_json);

    public Option<string> Value(string option, string placeholder, string help) =>
        Added(new Option<string>("--" + option) { HelpName = placeholder, Description = help, AllowMultipleArgumentsPerToken = true });

    public Option<bool> Switch(string option, string help) =>
        Added(new Option<bool>("--" + option) { Description = help, Arity = ArgumentArity.Zero });

    protected void OfferJson() => _json = Switch("json", "Print one JSON object and nothing else");

    protected Option<string> CsvOut() => Value("out", "FILE", "Write the CSV here instead of to standard output");

    /// <summary>The file that takes the CSV; null for standard output.</summary>
    protected string? CsvPath(ParseResult given, Option<string> option) => given.GetValue(option) is not (null or "-") and var path ? path
        : WantsJson(given) ? throw new RefusalException("With --json, standard output cannot take the CSV too. Add --out FILE.")
        : null;

    protected Argument<string> Operand(string operand, string help, bool isOptional = false)
    {
        var argument = new Argument<string>(operand)
        {
            Description = help,
            Arity = isOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };
        Add(argument);
        return argument;
    }

    protected Argument<string> DesignOperand(bool isOptional = false) => Operand("DESIGN", "A design.json, or a SPEC in TOML", isOptional);

    private Option<T> Added<T>(Option<T> option)
    {
        Add(option);
        return option;
    }
}
