using Avalonia;
using Avalonia.Automation;
using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Headless;
using Avalonia.Input.Raw;
using Avalonia.Threading;
using Avalonia.VisualTree;
using NanoIir.Desktop.Editing;
using NanoIir.Desktop.Plotting;
using ScottPlot.Plottables;
using Coordinates = ScottPlot.Coordinates;

namespace NanoIir.Desktop.Tests;

/// <summary>Works the real window by keys and pointer, and reads what it shows. Only the system's file dialogs are stood in for.</summary>
internal sealed class User : IFilePicker, IDisposable
{
    /// <summary>Example D of the method: a Butterworth low-pass of order 6.</summary>
    public const string Textbook = "fs = 1000\npass = 100\nstop = 150\nripple = 1\natten = 15\nmatch = \"stopband\"\n";

    private const int MostLooks = 6000;

    private User() => (Window = new(this)).Show();

    public MainWindow Window { get; }

    public Scratch Files { get; } = new();

    /// <summary>The answer to the next file dialog.</summary>
    public string? Picks { get; set; }

    public string SpecPath => Files["my filter.toml"];

    public PlotSurface Plot => Shown<PlotSurface>().First();

    public IEnumerable<string> Legend =>
        Plot.Plot.GetPlottables().SelectMany(plottable => plottable.LegendItems).Select(item => item.LabelText).Where(text => text != "");

    public static async Task<User> Opens(string? spec = Textbook)
    {
        var user = new User();
        await user.Window.Workspace.Open(spec is null ? [] : [user.Files.Write("my filter.toml", spec)]);
        await user.Settled();
        return user;
    }

    /// <summary>The keys of a menu's command on this system.</summary>
    public static RawInputModifiers Command(RawInputModifiers more = default) =>
        more | (OperatingSystem.IsMacOS() ? RawInputModifiers.Meta : RawInputModifiers.Control);

    public static async Task Until(Func<bool> isSo)
    {
        for (int looks = 0; !isSo(); looks++)
        {
            Assert.True(looks < MostLooks, "The window never came to the state that was awaited.");
            await Task.Delay(10);
            Draw();
        }

        Draw();
    }

    public async Task Settled()
    {
        await Window.Workspace.Design.Idle();
        await Until(() => !Window.Workspace.Recording.IsBusy);
    }

    public IEnumerable<T> Shown<T>(Visual? within = null) where T : Visual =>
        (within ?? Window).GetVisualDescendants().OfType<T>().Where(control => control.IsEffectivelyVisible);

    public string Reads(string name) =>
        Shown<TextBlock>().FirstOrDefault(text => text.Name == name || AutomationProperties.GetName(text) == name)?.Text ?? "";

    public FieldView Field(string key, int stage = 0) =>
        Shown<FieldView>().Where(view => ((Field)view.DataContext).Key.Name == key).ElementAt(stage);

    public string TextOf(string key, int stage = 0) => Shown<TextBox>(Field(key, stage)).First().Text;

    public string? MessageAt(string key, int stage = 0) =>
        Field(key, stage).FindControl<Popup>("Callout").IsOpen ? Field(key, stage).FindControl<TextBlock>("Message").Text : null;

    /// <summary>The evenly spaced samples that the first plot shows under this name.</summary>
    public IReadOnlyList<double> Samples(string name) =>
        Plot.Plot.GetPlottables<Signal>().Single(signal => signal.LegendText == name).Data.GetYs();

    public Coordinates[] Curve(string name) =>
        [.. Plot.Plot.GetPlottables<Scatter>().Single(curve => curve.LegendText == name).Data.GetScatterPoints()];

    public Task Type(string key, string text, int stage = 0)
    {
        TextBox box = Shown<TextBox>(Field(key, stage)).First();
        box.Focus();
        box.SelectAll();
        Press(PhysicalKey.Delete);
        text.ToList().ForEach(letter => Window.KeyTextInput(letter.ToString()));
        return Settled();
    }

    public Task Choose(string key, string word, int stage = 0)
    {
        ComboBox list = Shown<ComboBox>(Field(key, stage)).Single();
        list.SelectedItem = list.Items.Cast<Choice>().Single(choice => choice.Word == word);
        return Settled();
    }

    /// <summary>Selects an item in whichever list has it.</summary>
    public Task Pick(string item)
    {
        SelectingItemsControl list =
            Shown<SelectingItemsControl>().Single(list => list.Items.Any(each => $"{each}" == item));
        list.SelectedItem = list.Items.Single(each => $"{each}" == item);
        return Settled();
    }

    public void Press(PhysicalKey key, RawInputModifiers modifiers = default)
    {
        Window.KeyPressQwerty(key, modifiers);
        Window.KeyReleaseQwerty(key, modifiers);
        Draw();
    }

    /// <summary>Clicks the button, box, tab or list item that has this caption.</summary>
    public void Click(string caption, int which = 0)
    {
        Control target = Shown<ContentControl>().Where(control => caption.Equals(control is TabItem tab ? tab.Header : control.Content)
            || (control is Button && caption == AutomationProperties.GetName(control))).ElementAt(which);
        target.BringIntoView();
        Draw();
        Point middle = target.TranslatePoint(new Rect(target.Bounds.Size).Center, Window).Value;
        Window.MouseDown(middle, MouseButton.Left);
        Window.MouseUp(middle, MouseButton.Left);
        Draw();
    }

    /// <summary>Where a point of the first plot is in the window.</summary>
    public Point At(double x, double y) => Plot.Plot.GetPixel(new(x, y)) is var pixel
        ? Plot.TranslatePoint(new(pixel.X, pixel.Y), Window).Value
        : default;

    public async Task Drag(Point from, Point to)
    {
        Window.MouseDown(from, MouseButton.Left);
        Window.MouseMove((from + to) / 2, RawInputModifiers.LeftMouseButton);
        await Settled();
        Window.MouseMove(to, RawInputModifiers.LeftMouseButton);
        Window.MouseUp(to, MouseButton.Left);
        await Settled();
    }

    public async Task Drop(string path)
    {
        var data = new DataTransfer();
        data.Add(DataTransferItem.CreateFile(
            await Window.StorageProvider.TryGetFileFromPathAsync(new UriBuilder { Scheme = "file", Host = "", Path = path }.Uri)));
        Array.ForEach([RawDragEventType.DragEnter, RawDragEventType.DragOver, RawDragEventType.Drop], step =>
            Window.DragDrop(new(700, 400), step, data, DragDropEffects.Copy));
        await Settled();
    }

    /// <summary>Does something that writes a file, answers its dialog, and waits for the window's last word on it.</summary>
    public async Task<string> Exports(string name, Action ask)
    {
        Window.Workspace.Notices.Dismiss();
        Picks = Files[name];
        ask();
        await Until(() => Window.Workspace.Notices.IsBad || Reads("Notice").StartsWith("Wrote", StringComparison.Ordinal));
        return Files[name];
    }

    public void Dispose()
    {
        // With no SPEC left there is nothing to ask about.
        Window.Workspace.File.BeginUnnamed(null);
        Window.Close();
        Files.Dispose();
    }

    Task<string?> IFilePicker.Open(FileKind kind) => Task.FromResult(Picks);

    Task<string?> IFilePicker.Save(FileKind kind, string suggestedName) => Task.FromResult(Picks);

    Task<string?> IFilePicker.Folder(string title) => Task.FromResult(Picks);

    private static void Draw()
    {
        Dispatcher.UIThread.RunJobs();
        AvaloniaHeadlessPlatform.ForceRenderTimerTick();
    }
}
