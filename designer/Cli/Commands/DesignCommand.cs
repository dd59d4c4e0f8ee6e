using System.Text.Json.Nodes;
using NanoIir.Core.Derivation;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Core.Storage;
using NanoIir.Harness.Compilation;
using NanoIir.Harness.Targets;
using NanoIir.Harness.Verification;
using NanoIir.Reports;
using NanoIir.Signals.Files;

namespace NanoIir.Cli.Commands;

internal sealed class DesignCommand : Job
{
    /// <summary>Enough samples of each signal to show whether two files compute the same.</summary>
    private const int CheckedLength = 2000;

    private readonly Argument<string> _spec;
    private readonly (string Key, Option Option)[] _keys;
    private readonly Option<string> _out;
    private readonly Option<bool> _verify, _explain, _check, _force;
    private readonly TargetChoice _target;

    public DesignCommand()
        : base("design", "Design a filter, and write it as C# or C", MakeDesign + " --verify")
    {
        _spec = Operand(
            "SPEC", "A TOML file with the options below as keys, or a design.json to design again; options override it", isOptional: true);
        _keys = [.. SpecKey.All.Select(key => (key.Name, OptionFor(key)))];
        _out = Value("out", "DIR", "Write design.json, NAME.g.cs or NAME.h, and report.html here");
        _verify = Switch("verify", "Then run the reference signals through the generated file");
        _target = new(this);
        _explain = Switch("explain", "Print the derivation");
        _check = Switch("check", "Write nothing; exit 1 if the generated file in DIR, or else beside the SPEC, is out of date");
        _force = Switch("force", "Replace files in DIR that NanoIir did not write");
        OfferJson();
    }

    public override int Run(ParseResult given, Terminal terminal)
    {
        (string? specPath, string? folder) = (given.GetValue(_spec), given.GetValue(_out));
        SpecTable options = _keys.Aggregate(SpecTable.Empty, (table, key) =>
            table.With(key.Key, Text(given, key.Option) is { } value ? CoefficientFile.Resolve(key.Key, value) : null));
        var result = new DesignResult(
            new FilterSpec((specPath is null ? SpecDocument.Empty : DesignFile.ReadSpec(specPath)).OverriddenBy(options)),
            terminal.Interrupted);
        FilterDesign design = result.Design;
        bool checks = given.GetValue(_check);
        string checkedFolder = folder ?? Path.GetDirectoryName(specPath) ?? "";
        List<string> earlier = [];
        string[] stale = checks
            ? [.. GeneratedFiles.Differences(design, checkedFolder, source => StillServes(design, source), earlier.Add),
                .. SamplerFiles.Differences(design, checkedFolder), .. GeneratedFiles.Unused(design, checkedFolder)]
            : [];
        VerificationReport? verification = given.GetValue(_verify)
            ? VerifyCommand.Verify(design, _target.ToVerify(given, design), terminal)
            : null;
        var outputs = new DesignOutputs(result, verification);
        (string Path, string Text)[] files = folder is null || checks ? [] : outputs.In(folder);
        Ownership.RefuseIfUsers(given.GetValue(_force) ? [] : files);
        OutputFile.WriteAll(files);

        string? derivation = given.GetValue(_explain)
            ? string.Join('\n', Explanation.Of(result.Workings).Select(stage => stage.ToText()))
            : null;
        if (WantsJson(given))
        {
            terminal.Output.Write(DesignJson.Write(
                design,
                ("derivation", derivation),
                ("verification", verification?.ToJson()),
                ("upToDate", checks ? JsonValue.Create(stale is []) : null)));
        }
        else
        {
            terminal.Output.Write(derivation is null ? "" : derivation + "\n");
            if (!checks)
            {
                Print(result, outputs.Curves, terminal);
            }

            if (verification is not null)
            {
                terminal.Heading("Harness");
                VerifyCommand.Print(verification, terminal);
            }
        }

        terminal.Note(earlier.Select(Earlier));
        terminal.Note(checks && stale is [] ? GeneratedFiles.Code(design).Select(file => $"{file.Name} is up to date.") : []);
        terminal.Note(files is [] ? [] : [$"Wrote {string.Join(", ", files.Select(file => file.Path))}."]);

        // An earlier release judged each stage alone, and what it wrote must go on passing.
        string[] excused = earlier is not [] && design.Settling is { Met: false } late ? [late.Miss] : [];
        string[] failures = [.. result.Failures.Except(excused)];
        terminal.Warn(
            [.. result.Warnings, .. excused, .. files is [] ? [] : GeneratedFiles.Unused(design, checkedFolder)]);
        terminal.Fail([.. failures, .. stale, .. verification?.Faults.Where(_ => failures is []) ?? []]);
        return ExitStatus.Of(failures is [] && stale is [] && verification?.Passed != false);
    }

    /// <summary>
    /// A file in the first release's wording is not out of date while it runs this filter bit for bit.
    /// </summary>
    private static bool StillServes(FilterDesign design, string source) =>
        new Verifier(design) { Length = CheckedLength }.Run(new TargetOptions { Source = source }).Checks
            .All(check => !check.Failed || check.Unit is "dB" or "%");

    private static string Earlier(string name) =>
        $"{name} is from an earlier release and gives the same bits. Write it again for the newer members.";

    private static string? Text(ParseResult given, Option option)
    {
        if (option is Option<bool> flag)
        {
            return given.GetResult(flag) is { Implicit: false }
                ? given.GetValue(flag).ToString().ToLowerInvariant()
                : null;
        }

        return given.GetValue((Option<string>)option);
    }

    private static string Help(SpecKey key) => key.Help + (key.Words is [] ? "" : ": " + string.Join(", ", key.Words))
        + ((key.Default ?? key.Otherwise) is { } usual ? $" [default: {usual}]" : "");

    private static void Print(DesignResult result, DesignCurves curves, Terminal terminal)
    {
        string verdict = $"{result.Spec.Name}: {DesignSummary.Verdict(result)}";
        if (result.IsAliasedTextbookAnswer)
        {
            terminal.Caution(verdict);
        }
        else
        {
            terminal.Verdict(verdict, !result.Failures.Any());
        }

        terminal.Facts(DesignSummary.Facts(result, curves));
        foreach ((string title, var facts) in result.Spec.Stages.Select((_, i) => DesignSummary.Stage(result.Design, i)))
        {
            terminal.Heading(title);
            terminal.Facts(facts);
        }

        terminal.Heading("Sections, unrounded: (b0 + b1/z + b2/z^2) / (1 + a1/z + a2/z^2)");
        terminal.Table(DesignSummary.Sections(result.Design.Ideal.Sections));
        terminal.Heading("Formats");
        terminal.Table(DesignSummary.Formats(result));
    }

    /// <summary>A key that is true or false may stand alone, for true.</summary>
    private Option OptionFor(SpecKey key)
    {
        if (key.Shape != ValueShape.Flag)
        {
            return Value(key.Name, "VALUE", Help(key));
        }

        Option<bool> flag = Switch(key.Name, Help(key));
        flag.Arity = ArgumentArity.ZeroOrOne;
        return flag;
    }
}
