using NanoIir.Core.Derivation;
using NanoIir.Desktop.Designing;
using NanoIir.Desktop.Shell;
using NanoIir.Reports.Drawings;

namespace NanoIir.Desktop.Sheets;

/// <summary>A heading, a sentence, a formula or some diagrams.</summary>
internal sealed record DerivationRow(
    string Text, Formula? Formula = null, bool IsStage = false, bool IsStep = false, bool IsWarning = false)
{
    /// <summary>Whether this is all that is shown of a step that does not apply.</summary>
    public bool IsFolded { get; init; }

    public IReadOnlyList<Diagram> Diagrams { get; init; } = [];
}

/// <summary>The derivation as one flat list, so that only the rows in view are laid out.</summary>
internal sealed class DerivationSheet : Sheet, IDisposable
{
    private readonly LiveDesign _design;
    private readonly LatestWork _work;

    public DerivationSheet(LiveDesign design)
    {
        _design = design;
        _work = new(refusal =>
        {
            (Rows, Text) =
                refusal is null ? (Rows, Text) : ([new(FieldNames.In(refusal.Message), IsWarning: true)], "");
            OnPropertyChanged("");
        });
        design.CurvesChanged += Invalidate;
    }

    public IReadOnlyList<DerivationRow> Rows { get; private set; } = [];

    /// <summary>What <c>--explain</c> prints.</summary>
    public string Text { get; private set; } = "";

    public void Dispose() => _work.Dispose();

    protected override void Update() => _work.Start(async cancellation =>
    {
        IReadOnlyList<StageDerivation> stages = _design.Curves is { } curves
            ? await _work.Step(() => Explanation.Of(curves.Workings), cancellation)
            : [];
        Text = string.Join('\n', stages.Select(stage => stage.ToText()));
        Rows = [.. stages.SelectMany(stage => stage.Steps.SelectMany(RowsOf).Prepend(new(stage.Title, IsStage: true))), .. FlowRows()];
    });

    private static IEnumerable<DerivationRow> RowsOf(DerivationStep step) => step.IsSkipped
        ? [new($"{step.Number}. {step.Title}: not needed, since {step.Lines[0].Text}.") { IsFolded = true }]
        : step.Lines.Select(line => new DerivationRow(Reworded(line), line.Formula, IsWarning: line.IsWarning))
            .Prepend(new($"{step.Number}. {step.Title}", IsStep: true));

    /// <summary>Only advice names keys; the rest is mathematics, whose letters must stay.</summary>
    private static string Reworded(Line line) => line.IsWarning || line.Text.Contains("--") ? FieldNames.In(line.Text) : line.Text;

    private IEnumerable<DerivationRow> FlowRows() => _design.Curves is not { } curves ? [] :
    [
        new("Signal flow", IsStage: true),
        new(SignalFlow.Legend),
        .. SignalFlow.Of(curves.Workings.Filter.Sections).Chunk(2).Select(pair => new DerivationRow("") { Diagrams = pair }),
    ];
}
