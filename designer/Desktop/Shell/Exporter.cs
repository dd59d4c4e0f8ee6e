using System.Text;
using NanoIir.Reports;
using NanoIir.Signals.Files;

namespace NanoIir.Desktop.Shell;

/// <summary>
/// Asks where a file goes, and writes it in the background, whole or not at all, and never over a file that is open here.
/// </summary>
internal sealed class Exporter(IFilePicker picker, Notices notices, Func<IEnumerable<string?>> inputs)
{
    public Task Save(FileKind kind, string name, Func<string> text) => Save(kind, name, file => file.Write(Encoding.UTF8.GetBytes(text())));

    public Task Save(FileKind kind, string name, Action<OutputFile> write) => notices.Attempt(async () =>
    {
        if (await picker.Save(kind, name) is { } path)
        {
            await Write([path], () =>
            {
                using var file = new OutputFile(path);
                write(file);
                file.Commit();
            });
        }
    });

    /// <summary>
    /// For what cannot be taken again: the rows reach the disk as they come, and stay whatever ends them.
    /// </summary>
    public Task Grow(FileKind kind, string name, Action<GrowingFile> write) => notices.Attempt(async () =>
    {
        if (await picker.Save(kind, name) is { } path)
        {
            await Write([path], () =>
            {
                using var file = new GrowingFile(path);
                write(file);
            });
        }
    });

    public Task SaveInFolder(DesignOutputs outputs) => notices.Attempt(async () =>
    {
        string[] names = [.. outputs.All.Select(file => file.Name)];
        if (await picker.Folder($"Write {string.Join(", ", names)} into") is { } folder)
        {
            await Write([.. names.Select(name => Path.Combine(folder, name))], () =>
            {
                (string, string)[] texts = outputs.In(folder);
                Ownership.RefuseIfUsers(texts, "Choose another folder.");
                OutputFile.WriteAll(texts);
            });
        }
    });

    private async Task Write(string[] paths, Action write)
    {
        Array.ForEach(paths, path => OutputFile.RefuseIfInput(path, inputs()));
        notices.Say($"Writing {string.Join(", ", paths)}…");
        await Task.Run(write);
        notices.Say($"Wrote {string.Join(", ", paths)}.");
    }
}
