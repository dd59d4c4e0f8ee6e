using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mono.Cecil;
using NanoIir.Deployment.Conversion;
using NanoIir.Harness.Compilation;

namespace NanoIir.Tests;

/// <summary>
/// CoreLibrary ships mscorlib both as the compiler wrote it and as nanoFramework's own converter did.
/// </summary>
public class CoreLibraryTests
{
    private static readonly ModuleDefinition Module =
        ModuleDefinition.ReadModule(new MemoryStream(StandIn.CoreLibrary.Bytes));

    /// <summary>
    /// Six generic delegates are in the shipped file, though no program can use them. We refuse generics.
    /// </summary>
    private static readonly string[] Generics =
        [.. Module.GetTypes().Where(type => type.HasGenericParameters).Select(type => type.FullName)];

    private readonly PeListing _ours =
        new(new Converter { Excluded = Generics }.Convert(StandIn.CoreLibrary, [])), _shipped = Shipped();

    [Fact]
    public void Our_listing_is_that_of_the_shipped_file()
    {
        var ours = _ours.Read();
        var shipped = _shipped.Read().Where(type => !Generics.Contains(type.Name)).ToList();

        // The types' attributes have the next test. The two enums are marked to be left out, and kept because they are
        // used; the shipped file then has them with no field.
        string[] halfKept = ["System.Reflection.BindingFlags", "System.DateTime/DateTimePart"];
        string[] Compared(IEnumerable<(string Name, string[] Lines)> types) =>
        [
            .. types.SelectMany(type => type.Lines.Skip(1).Where(_ => !halfKept.Contains(type.Name))
                .Prepend($"{type.Name} {Regex.Replace(type.Lines[0], @"(methods \S+).*", "$1")}")),
        ];
        Assert.Equal("mscorlib 1.17.11.0, checksum 1549C856, needs ", _shipped.Header);
        Assert.Equal(_shipped.Header, _ours.Header);
        Assert.Equal(Compared(shipped), Compared(ours));
        Assert.Equal((6, 135, 779), (Generics.Length, ours.Count, _ours.StackDepths.Count));
    }

    [Fact]
    public void A_type_has_its_own_attributes_where_the_shipped_file_gives_it_anothers()
    {
        // nanoFramework's converter numbers the types for this table before it drops the excluded ones.
        static string[] Misplaced(PeListing listing) =>
        [
            .. from type in listing.Read()
               from attribute in Regex.Matches(type.Lines[0], @"\[([\w.]+)::\.ctor")
               where Module.GetType(type.Name).CustomAttributes.All(
                   own => own.AttributeType.FullName != attribute.Groups[1].Value)
               select type.Name,
        ];

        Assert.NotEmpty(Misplaced(_shipped));
        Assert.Empty(Misplaced(_ours));
        Assert.Contains("IsByRefLikeAttribute", _ours.Read().Single(type => type.Name == "System.SpanByte").Lines[0]);
    }

    [Fact]
    public void Each_stack_is_as_deep_as_in_the_shipped_file_but_for_one_that_is_too_deep_there()
    {
        _ours.Read();
        _shipped.Read();

        (string name, int depth) =
            Assert.Single(_ours.StackDepths, ours => ours.Value != _shipped.StackDepths[ours.Key]);

        // It compares two references, and that is the most it does.
        Assert.Equal(("System.Type::IsSubclassOf", 2), (name.Split(' ')[0], depth));
    }

    /// <summary>
    /// The shipped file names much by the interpreter's own strings. Its .pdbx says which of the DLL's rows each is.
    /// </summary>
    private static PeListing Shipped()
    {
        var listing = new PeListing(FirmwareSources.Bytes("mscorlib.pe"))
        {
            // These two name no row.
            Shared = { [0xFCD2] = "mscorlib", [0xFCA6] = "value" },
        };
        XElement map = XElement.Load(Path.Combine(AppContext.BaseDirectory, "mscorlib.pdbx"));
        foreach (XElement token in map.Descendants("Classes").Descendants("Token"))
        {
            int row = Convert.ToInt32((string)token.Element("nanoCLR"), 16);
            var member = (MemberReference)Module.LookupToken(Convert.ToInt32((string)token.Element("CLR"), 16));
            listing.Learn(
                row >> 24, row & 0xFFFF, member is TypeDefinition type ? [type.Name, type.Namespace] : [member.Name]);
        }

        return listing;
    }
}
