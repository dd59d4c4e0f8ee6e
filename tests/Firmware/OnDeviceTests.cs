using System.Reflection;
using NanoIir.Firmware.OnDevice;

namespace NanoIir.Tests;

/// <summary>The on-device tests' own sources, run on desktop .NET.</summary>
public class OnDeviceTests
{
    public static TheoryData<string, string> All => [.. typeof(CascadeTests).Assembly.GetTypes()
        .Where(type => type.IsDefined(typeof(nanoFramework.TestFramework.TestClassAttribute))).SelectMany(type => type.GetMethods())
        .Where(method => method.IsDefined(typeof(nanoFramework.TestFramework.TestMethodAttribute))).Select(method =>
            (method.DeclaringType.FullName, method.Name))];

    [Theory]
    [MemberData(nameof(All))]
    public void Passes_hosted(string className, string test)
    {
        Type type = Type.GetType(className);

        // The device's launcher calls a test on null.
        Assert.Empty(type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic));
        type.GetMethod(test).CreateDelegate<Action>(null)();
    }
}
