using NanoIir.Core.Chain;
using NanoIir.Core.Specification;
using NanoIir.Desktop.Designing;

namespace NanoIir.Desktop.Editing;

/// <summary>One entry of a list: the word that a SPEC uses, and its name in prose.</summary>
internal sealed record Choice(string Word, string Title)
{
    private static readonly Dictionary<string, string> Titles = new[] { typeof(BandType), typeof(FilterFamily), typeof(DesignMethod) }
        .SelectMany(type => Enum.GetValues(type).Cast<Enum>()).ToDictionary(choice => choice.Word(), choice =>
            char.ToUpperInvariant(choice.Title()[0]) + choice.Title()[1..]);

    public Choice(string word)
        : this(word, word switch { "csharp" => "C#", "c" => "C", "csharp,c" => "C# and C", _ => TitleOf(word) })
    {
    }

    public static IReadOnlyList<Choice> Truths { get; } = [new("false", "No"), new("true", "Yes")];

    public override string ToString() => Title;

    private static string TitleOf(string word) =>
        Registry.StageTypes.FirstOrDefault(type => type.Word == word)?.Title ?? Titles.GetValueOrDefault(word, word);
}

/// <summary>One value in a form, as text or as a choice, with any refusal of it.</summary>
/// <param name="key">Its name, caption, unit and help.</param>
/// <param name="edited">Told of what the user does, and never of <see cref="Display"/>.</param>
/// <param name="choices">Its choices, the default first, where they are not the key's own.</param>
internal sealed partial class Field(SpecKey key, Action<Field> edited, IEnumerable<Choice>? choices = null) : ObservableObject
{
    /// <summary>So many characters fit beside a unit, which makes way for more.</summary>
    private const int RoomBesideUnit = 14;

    private string _text = "";

    public SpecKey Key => key;

    public IReadOnlyList<Choice> Choices { get; } =
        [.. choices ?? (key.Shape == ValueShape.Flag ? Choice.Truths : key.Words.Select(word => new Choice(word)))];

    public bool IsChoice => Choices.Count > 0;

    [ObservableProperty]
    public partial string? Placeholder { get; set; } = key.Default ?? key.Otherwise;

    /// <summary>The value, or null where the field is empty or holds its default choice.</summary>
    public string? Value => _text.Trim() is { Length: > 0 } value ? value : null;

    public string? Text
    {
        get => _text;
        set
        {
            if (Become(value ?? ""))
            {
                edited(this);
            }
        }
    }

    public Choice? Chosen
    {
        get => Choices.FirstOrDefault(choice => Value is null || choice.Word == WordOf(Value));
        set
        {
            if (value is not null && value != Chosen)
            {
                Text = value == Choices[0] ? "" : value.Word;
            }
        }
    }

    /// <summary>The unit of a bare number. Text that names its own has no need of one.</summary>
    public string Unit => Value switch
    {
        _ when key.Unit == "Hz" && EdgeText.IsInPiForm(Value) => "rad/sample",
        { Length: > RoomBesideUnit } => "",
        [.., var last] when char.IsLetter(last) => "",
        _ when key.Unit == BlockKey.OfValue => ValueUnit,
        _ => key.Unit == "counts" ? InputUnit : key.Unit,
    };

    /// <summary>What stands for counts, where the input is a real number.</summary>
    [ObservableProperty]
    [NotifyPropertyChangedFor(nameof(Unit))]
    public partial string InputUnit { get; set; } = "counts";

    /// <summary>What the value is measured in.</summary>
    [ObservableProperty]
    [NotifyPropertyChangedFor(nameof(Unit))]
    public partial string ValueUnit { get; set; } = "counts";

    /// <summary>Whether a table of numbers can be pasted in, over several lines.</summary>
    public bool TakesLines => key.Shape is ValueShape.Sections or ValueShape.Coefficients or ValueShape.Points;

    /// <summary>Fills the field from a file, if its value can come from one.</summary>
    public IAsyncRelayCommand? Browse { get; set; }

    [ObservableProperty]
    [NotifyPropertyChangedFor(nameof(IsBad))]
    public partial string? Error { get; set; }

    public bool IsBad => Error is not null;

    [ObservableProperty]
    public partial bool IsVisible { get; set; } = true;

    /// <summary>
    /// Shows a value. Text that already means it stays as typed, so that the caret does not move; a pair gets a space, so
    /// that it is not read as thousands.
    /// </summary>
    public void Display(string? value) => Become(value == Value ? _text : Spaced(value ?? ""));

    public void Mark(RefusalException? refusal) => Error = refusal?.Key == key.Name ? FieldNames.In(refusal.Message) : null;

    /// <summary>A SPEC may spell a choice in other ways than the list does.</summary>
    private string WordOf(string value)
    {
        try
        {
            if (key.Shape == ValueShape.Flag)
            {
                return Choice.Truths[SpecValue.Flag(key.Name, value) ? 1 : 0].Word;
            }

            return key.Name == Languages.Key ? Languages.Parse(value).Word : SpecKey.Fold(value);
        }
        catch (RefusalException)
        {
            return value;
        }
    }

    private string Spaced(string value)
    {
        if (key.Shape == ValueShape.Text || value.Contains('\n'))
        {
            return value;
        }

        return string.Join(", ", value.Split(',', StringSplitOptions.TrimEntries)).Replace(";", TakesLines ? "\n" : ";");
    }

    private bool Become(string text)
    {
        if (!SetProperty(ref _text, text, nameof(Text)))
        {
            return false;
        }

        OnPropertyChanged(nameof(Chosen));
        OnPropertyChanged(nameof(Unit));
        return true;
    }
}
