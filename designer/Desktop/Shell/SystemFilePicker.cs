using Avalonia.Controls;
using Avalonia.Platform.Storage;

namespace NanoIir.Desktop.Shell;

/// <summary>The operating system's own dialogs.</summary>
internal sealed class SystemFilePicker(TopLevel window) : IFilePicker
{
    public async Task<string?> Open(FileKind kind) =>
        First(await window.StorageProvider.OpenFilePickerAsync(
            new() { Title = $"Open {kind.Name}", FileTypeFilter = [Filter(kind), FilePickerFileTypes.All] }));

    public async Task<string?> Save(FileKind kind, string suggestedName) => (await window.StorageProvider.SaveFilePickerAsync(new()
    {
        Title = $"Save {kind.Name}",
        SuggestedFileName = suggestedName,
        DefaultExtension = kind.Extensions[0],
        FileTypeChoices = [Filter(kind)],
        ShowOverwritePrompt = true,
    }))?.TryGetLocalPath();

    public async Task<string?> Folder(string title) => First(await window.StorageProvider.OpenFolderPickerAsync(new() { Title = title }));

    private static FilePickerFileType Filter(FileKind kind) =>
        new(kind.Name) { Patterns = [.. kind.Extensions.Select(extension => "*." + extension)] };

    private static string? First(IReadOnlyList<IStorageItem> picked) => picked is [var item, ..] ? item.TryGetLocalPath() : null;
}
