using Avalonia;
using Avalonia.Controls;
using Avalonia.Input.Platform;
using NanoIir.Desktop.Shell;

namespace NanoIir.Desktop.Sheets;

/// <summary>Puts a text on the clipboard.</summary>
internal sealed class CopyButton : Button
{
    public static readonly StyledProperty<string?> TextProperty = AvaloniaProperty.Register<CopyButton, string?>(nameof(Text));

    public string? Text
    {
        get => GetValue(TextProperty);
        set => SetValue(TextProperty, value);
    }

    protected override Type StyleKeyOverride => typeof(Button);

    protected override async void OnClick()
    {
        base.OnClick();
        if (Text is { Length: > 0 } text && TopLevel.GetTopLevel(this)?.Clipboard is { } clipboard)
        {
            Notices notices = MainWindow.Around(this).Notices;
            await clipboard.SetTextAsync(text);
            notices.Say($"Copied {Counted(text.Count('\n'), "line")}.");
        }
    }
}
