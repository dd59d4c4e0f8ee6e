using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Specification;
using NanoIir.Core.Storage;
using NanoIir.Desktop.Designing;
using NanoIir.Desktop.Shell;

namespace NanoIir.Desktop.Sheets;

/// <summary>The design as text: the generated file, its SPEC, or design.json.</summary>
internal sealed partial class CodeSheet : Sheet
{
    private readonly LiveDesign _design;

    public CodeSheet(LiveDesign design)
    {
        _design = design;
        design.ResultChanged += Invalidate;
        design.Changed += () => OnPropertyChanged(nameof(IsCurrent));
    }

    public static IReadOnlyList<string> Kinds { get; } = ["C#", "SPEC", "design.json"];

    [ObservableProperty]
    public partial int KindIndex { get; set; }

    [ObservableProperty]
    public partial string Text { get; private set; } = "";

    /// <summary>Code for an older SPEC than the one in the fields may be read, but not copied by mistake.</summary>
    public bool IsCurrent => _design is { IsBusy: false, Refusal: null };

    protected override void Update() => Text = _design.Result?.Design is not { } design ? "" : KindIndex switch
    {
        1 => SpecToml.Write(design.Spec.Document),
        2 => DesignJson.Write(design),
        _ => SourceFile.Write(design),
    };

    partial void OnKindIndexChanged(int value) => Invalidate();
}
