namespace NanoIir.Desktop.Shell;

/// <summary>A kind of file, as a picker lists it. The first extension is the one to save with.</summary>
internal sealed record FileKind(string Name, params string[] Extensions);

/// <summary>Asks the user for a place. Each answer is null if they cancel.</summary>
internal interface IFilePicker
{
    Task<string?> Open(FileKind kind);

    Task<string?> Save(FileKind kind, string suggestedName);

    Task<string?> Folder(string title);
}
