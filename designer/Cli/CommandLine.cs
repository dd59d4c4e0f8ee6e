using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using NanoIir.Cli.Commands;

namespace NanoIir.Cli;

/// <summary>Parses the arguments, runs one command, and turns whatever goes wrong into one message and an exit status.</summary>
internal static class CommandLine
{
    public static RootCommand Root() =>
        new("NanoIir designs a filter for a sensor, bounds its rounding error, writes it as C# or C, and runs it on a "
            + "board.")
    {
        new AnalyzeCommand(), new DesignCommand(), new VerifyCommand(), new FilterCommand(),
        new InitCommand(), new FrontEndCommand(), new CaptureCommand(), new BoardCommand(),
        new BuildCommand(), new DeployCommand(), new MonitorCommand(), new RunCommand(), new WindowCommand(),
    };

    public static int Run(string[] arguments, Terminal terminal)
    {
        RootCommand root = Root();
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExample((HelpAction)help.Action!);
        ParseResult parsed = root.Parse(
            arguments is [] ? ["--help"] : arguments, new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
        try
        {
            int status = Run(parsed, terminal);
            terminal.Output.Flush();
            return status;
        }
        catch (OperationCanceledException)
        {
            terminal.Note("Interrupted.");
            return ExitStatus.Interrupted;
        }
        catch (Exception failure)
        {
            var refusal = RefusalException.From(failure, "the command that you ran");
            if (refusal.IsMiss && parsed.CommandResult.Command is Job job && job.WantsJson(parsed))
            {
                terminal.Json(new() { [job is DesignCommand ? "meetsSpec" : "passed"] = false, ["error"] = refusal.Message });
            }

            terminal.Fail(refusal.Message);
            return refusal.IsMiss ? ExitStatus.Missed : ExitStatus.BadInput;
        }
    }

    private static int Run(ParseResult parsed, Terminal terminal)
    {
        Command command = parsed.CommandResult.Command;
        if (parsed.Action is not (null or ParseErrorAction))
        {
            return parsed.Invoke(new() { Output = terminal.Output, EnableDefaultExceptionHandler = false });
        }

        RefuseUnknownOption(parsed);
        RefuseEmptyValue(parsed);
        if (command is not Job job)
        {
            string[] names = [.. command.Subcommands.Select(each => each.Name)];
            string typed = parsed.Tokens is [var first, ..] ? first.Value : "";
            throw new RefusalException(
                $"Unknown command {Quoted(typed)}. Did you mean '{Nearest(typed, names)}'? The commands are {string.Join(", ", names)}.");
        }

        return parsed.Errors is not [var error, ..] ? job.Run(parsed, terminal) : throw new RefusalException((error.SymbolResult switch
        {
            ArgumentResult { Parent: CommandResult, Argument: var missing } => $"{missing.Name} is missing. {missing.Description}.",
            _ when parsed.UnmatchedTokens is [var extra, ..] =>
                $"{Quoted(extra)} belongs to no option. Write a pair as 20,150 with no space, and quote a name that has spaces.",
            _ => error.Message,
        }) + $" See nanoiir {job.Name} --help.");
    }

    // An unset variable in a script would otherwise mean the current folder, or the default.
    private static void RefuseEmptyValue(ParseResult parsed)
    {
        foreach ((Token before, _) in parsed.Tokens.Zip(parsed.Tokens.Skip(1)).Where(pair => string.IsNullOrWhiteSpace(pair.Second.Value)))
        {
            throw new RefusalException($"The value after {Quoted(before.Value)} is empty. Give one, or leave it out.");
        }
    }

    // The parser would take a mistyped option for a file's name.
    private static void RefuseUnknownOption(ParseResult parsed)
    {
        if (parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token =>
                token.Type == TokenType.Argument
                    && token.Value is ['-', '-', _, ..] or ['-', (>= 'a' and <= 'z') or (>= 'A' and <= 'Z'), ..]) is not { } stray)
        {
            return;
        }

        string typed = stray.Value.Split('=')[0];
        string[] known = [.. parsed.CommandResult.Command.Options.Select(option => option.Name), "--help"];
        throw new RefusalException(known.Contains(typed)
            ? $"The option before {typed} has no value. Give it one."
            : $"Unknown option {Quoted(typed)}. Did you mean '{Nearest("--" + typed.TrimStart('-'), known)}'?");
    }

    private sealed class HelpWithExample(HelpAction help) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            help.Invoke(parseResult);
            IReadOnlyList<string> example = (parseResult.CommandResult.Command as Job ?? new DesignCommand()).Example;
            parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  {string.Join("\n  ", example)}");
            return ExitStatus.Done;
        }
    }
}
