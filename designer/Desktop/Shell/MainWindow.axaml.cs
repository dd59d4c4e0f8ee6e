using Avalonia;
using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.LogicalTree;
using Avalonia.Platform.Storage;
using Avalonia.Styling;
using Avalonia.VisualTree;
using NanoIir.Desktop.Designing;
using NanoIir.Desktop.Editing;

namespace NanoIir.Desktop.Shell;

/// <summary>The frame: menus and their keys, dropped files, and the question before closing.</summary>
internal sealed partial class MainWindow : Window
{
    private bool _mayClose;

    public MainWindow()
        : this(null)
    {
    }

    public MainWindow(IFilePicker? picker)
    {
        InitializeComponent();
        DataContext = Workspace = new(picker ?? new SystemFilePicker(this), name => UnsavedDialog.Ask(this, name));
        FillMenus();
        BindMenuKeys();
        AddHandler(DragDrop.DragOverEvent, (_, e) =>
            e.DragEffects = e.DataTransfer.Contains(DataFormat.File) ? DragDropEffects.Copy : DragDropEffects.None);
        AddHandler(DragDrop.DropEvent, async (_, e) =>
            await Workspace.Open([.. (e.DataTransfer.TryGetFiles() ?? []).Select(file => file.TryGetLocalPath()).OfType<string>()]));
        AddHandler(GotFocusEvent, (_, e) =>
        {
            Workspace.History.EndGesture();
            Workspace.Notices.Hint(((e.Source as Control)?.DataContext as Field)?.Key.Help is { } help ? FieldNames.In(help) : null);
        });
    }

    public Workspace Workspace { get; }

    public static Workspace Around(Visual control) => ((MainWindow)GetTopLevel(control)!).Workspace;

    protected override void OnOpened(EventArgs e)
    {
        base.OnOpened(e);

        // On a screen of just this size, the title bar and the task bar would push the foot of the window out of sight.
        if (Screens.ScreenFromWindow(this) is { } screen && screen.WorkingArea.Size.ToSize(screen.Scaling) is var room
            && (room.Width < Width || room.Height < (FrameSize?.Height ?? Height)))
        {
            WindowState = WindowState.Maximized;
        }
    }

    protected override async void OnClosing(WindowClosingEventArgs e)
    {
        base.OnClosing(e);
        e.Cancel = !_mayClose && Workspace.File.IsChanged;
        if (e.Cancel && OwnedWindows is [] && (_mayClose = await Workspace.File.MayLeave()))
        {
            Close();
        }
    }

    protected override void OnClosed(EventArgs e)
    {
        Workspace.Dispose();
        base.OnClosed(e);
    }

    private void FillMenus()
    {
        foreach (string name in SpecFile.Examples)
        {
            Examples.Items.Add(new MenuItem { Header = name, Command = Workspace.File.OpenExampleCommand, CommandParameter = name });
        }

        foreach ((int i, TabItem tab) in Tabs.Items.OfType<TabItem>().Index())
        {
            Views.Items.Insert(i, new MenuItem
            {
                Header = tab.Header,
                InputGesture = new(Key.D1 + i, KeyModifiers.Control),
                Command = Workspace.ShowTabCommand,
                CommandParameter = (Tab)i,
            });
        }

        Quit.Command = new RelayCommand(Close);
        SwitchTheme.Command = new RelayCommand(() =>
            Application.Current!.RequestedThemeVariant = ActualThemeVariant == ThemeVariant.Dark ? ThemeVariant.Light : ThemeVariant.Dark);
        SwitchSide.Command = new RelayCommand(() =>
            (Fields.IsKeyboardFocusWithin || !Workspace.HasDesign
                ? Tabs.ContainerFromIndex(Tabs.SelectedIndex)
                : Fields.GetVisualDescendants().OfType<TextBox>().First())?.Focus(NavigationMethod.Tab));
    }

    // A menu item only shows its keys. On macOS they are pressed with Command.
    private void BindMenuKeys()
    {
        foreach (MenuItem item in Menus.GetLogicalDescendants().OfType<MenuItem>())
        {
            if (item is { InputGesture: { } keys, Command: { } command })
            {
                bool usesCommandKey = OperatingSystem.IsMacOS() && keys.KeyModifiers.HasFlag(KeyModifiers.Control);
                item.InputGesture = usesCommandKey ? new(keys.Key, keys.KeyModifiers ^ KeyModifiers.Control ^ KeyModifiers.Meta) : keys;
                KeyBindings.Add(new() { Gesture = item.InputGesture, Command = command, CommandParameter = item.CommandParameter! });
            }
        }

        KeyBindings.Add(new() { Gesture = new(Key.Y, KeyModifiers.Control), Command = Workspace.History.RedoCommand });
    }
}
