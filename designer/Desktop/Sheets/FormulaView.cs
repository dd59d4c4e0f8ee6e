using System.Xml.Linq;
using Avalonia;
using Avalonia.Controls;
using Avalonia.Controls.Documents;
using Avalonia.Media;
using NanoIir.Core.Derivation;

namespace NanoIir.Desktop.Sheets;

/// <summary>A typeset formula, broken into lines where it allows. A piece that is still too wide shrinks the whole.</summary>
internal sealed class FormulaView : Control
{
    public static readonly StyledProperty<Formula?> FormulaProperty = AvaloniaProperty.Register<FormulaView, Formula?>(nameof(Formula));

    private const double FontSize = 14, LineGap = 5, Indent = 24;

    private readonly List<(MathBox Box, Point At)> _placed = [];
    private double _scale = 1;

    static FormulaView() => AffectsMeasure<FormulaView>(FormulaProperty, TextElement.ForegroundProperty);

    public Formula? Formula
    {
        get => GetValue(FormulaProperty);
        set => SetValue(FormulaProperty, value);
    }

    public override void Render(DrawingContext context)
    {
        using (context.PushTransform(Matrix.CreateScale(_scale, _scale)))
        {
            _placed.ForEach(piece => piece.Box.Draw(context, piece.At));
        }
    }

    protected override Size MeasureOverride(Size availableSize)
    {
        var typesetter = new Typesetter(TextElement.GetFontFamily(this), TextElement.GetForeground(this));
        List<List<MathBox>> lines = [];
        foreach (MathBox box in (Formula?.ToMathMl() ?? []).Select(piece =>
            typesetter.Set(XElement.Parse(piece, LoadOptions.PreserveWhitespace), FontSize)))
        {
            if (lines is [] || Indent + lines[^1].Sum(placed => placed.Width) + box.Width > availableSize.Width)
            {
                lines.Add([]);
            }

            lines[^1].Add(box);
        }

        _placed.Clear();
        double y = 0, width = 0;
        foreach (List<MathBox> line in lines)
        {
            (double x, double baseline) = (y == 0 ? 0 : Indent, y + LineGap + line.Max(box => box.Ascent));
            line.ForEach(box => _placed.Add((box, new((x += box.Width) - box.Width, baseline))));
            (y, width) = (baseline + line.Max(box => box.Descent) + 2, Math.Max(width, x));
        }

        _scale = width > availableSize.Width ? availableSize.Width / width : 1;
        InvalidateVisual();
        return new(width * _scale, y * _scale);
    }
}
