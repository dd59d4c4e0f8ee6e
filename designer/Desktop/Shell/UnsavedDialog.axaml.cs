using Avalonia.Controls;
using Avalonia.Interactivity;

namespace NanoIir.Desktop.Shell;

/// <summary>Cancel comes first, since it is what closing the dialog gives.</summary>
internal enum UnsavedChoice
{
    Cancel,
    Save,
    Discard,
}

/// <summary>Asks before unsaved work is lost.</summary>
internal sealed partial class UnsavedDialog : Window
{
    public UnsavedDialog()
    {
        InitializeComponent();
        Opened += (_, _) => Save.Focus();
    }

    public static Task<UnsavedChoice> Ask(Window owner, string name)
    {
        var dialog = new UnsavedDialog();
        dialog.Question.Text = $"Save your changes to {name}?";
        return dialog.ShowDialog<UnsavedChoice>(owner);
    }

    private void Answer(object? sender, RoutedEventArgs e) => Close((sender as Button)?.Tag);
}
