using NanoIir.Core.Derivation;
using NanoIir.Desktop.Designing;
using NanoIir.Desktop.Shell;

namespace NanoIir.Desktop.Sheets;

/// <summary>A heading, a sentence or a formula.</summary>
internal sealed record DerivationRow(
    string Text, Formula? Formula = null, bool IsStage = false, bool IsStep = false, bool IsWarning = false);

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
            (Rows, Text) = refusal is null ? (Rows, Text) : ([new(refusal.Message, IsWarning: true)], "");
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
        Rows = [.. stages.SelectMany(stage => stage.Steps.SelectMany(RowsOf).Prepend(new(stage.Title, IsStage: true)))];
    });

    private static IEnumerable<DerivationRow> RowsOf(DerivationStep step) =>
        step.Lines.Select(line => new DerivationRow(line.Text, line.Formula, IsWarning: line.IsWarning))
            .Prepend(new($"{step.Number}. {step.Title}", IsStep: true));
}
