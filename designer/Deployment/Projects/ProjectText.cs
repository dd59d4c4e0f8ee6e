using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace NanoIir.Deployment.Projects;

/// <summary>Reads a project's files, however an editor has saved them.</summary>
internal static class ProjectText
{
    private const int LargestFile = 16 << 20, WesternWindows = 1252;

    /// <summary>By its byte-order mark, or else as UTF-8, or else as Windows saves text in the West.</summary>
    public static string Read(string path)
    {
        if (new FileInfo(path).Length > LargestFile)
        {
            throw new RefusalException($"'{ProjectPath.Shown(path)}' is too large to be a part of a project.");
        }

        try
        {
            return File.ReadAllText(
                path, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true));
        }
        catch (DecoderFallbackException)
        {
            return File.ReadAllText(path, CodePagesEncodingProvider.Instance.GetEncoding(WesternWindows)!);
        }
    }

    /// <summary>The root of an XML file, which must have the given name.</summary>
    public static XElement Xml(string path, string root)
    {
        try
        {
            // Blank lines before the declaration are an error in XML, and harmless. They are moved, to keep lines'
            // numbers.
            string text = Read(path), trimmed = text.TrimStart();
            int declared = trimmed.StartsWith("<?xml", StringComparison.Ordinal) ? trimmed.IndexOf('>') + 1 : 0;
            using var reader = XmlReader.Create(new StringReader(trimmed.Insert(declared, text[..^trimmed.Length])));
            XElement found = XElement.Load(reader, LoadOptions.SetLineInfo);
            return found.Name.LocalName == root
                ? found
                : throw new XmlException($"It starts with <{found.Name.LocalName}>, and should with <{root}>.");
        }
        catch (XmlException damage)
        {
            throw new RefusalException($"'{ProjectPath.Shown(path)}' cannot be read. {damage.Message}");
        }
    }

    public static string Place(string path, IXmlLineInfo element) => $"{ProjectPath.Shown(path)}({element.LineNumber})";
}
