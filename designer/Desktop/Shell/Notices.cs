using NanoIir.Desktop.Designing;

namespace NanoIir.Desktop.Shell;

/// <summary>The line at the foot of the window: what was last done or refused, or else a hint.</summary>
internal sealed partial class Notices : ObservableObject
{
    private const string Welcome =
        "Drop a recording or a SPEC anywhere to open it. Point at a caption or a figure to see what it means.";

    private string _hint = Welcome;
    private bool _isHint = true;

    [ObservableProperty]
    public partial string Text { get; private set; } = Welcome;

    [ObservableProperty]
    public partial bool IsBad { get; private set; }

    /// <summary>Any failure as a message that a user can act on.</summary>
    public static RefusalException AsRefusal(Exception failure) => RefusalException.From(failure, "your SPEC");

    public void Say(string text) => (Text, IsBad, _isHint) = (text, false, false);

    public void Fail(Exception failure) => (Text, IsBad, _isHint) = (FieldNames.In(AsRefusal(failure).Message), true, false);

    /// <summary>A hint never hides news.</summary>
    public void Hint(string? text) => (_hint, Text) = (text ?? Welcome, _isHint ? text ?? Welcome : Text);

    public void Dismiss() => (Text, IsBad, _isHint) = (_hint, false, true);

    /// <summary>Runs something that the user asked for, and says why if it fails.</summary>
    public async Task<bool> Attempt(Func<Task> work)
    {
        try
        {
            await work();
            return true;
        }
        catch (Exception failure)
        {
            Fail(failure);
            return false;
        }
    }
}
