using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using YcActors.Yard.Layout;

namespace YcActors.App.Tests.Sources;

/// <summary>A place that is put into a text as it is would show its slot, where people read bays.</summary>
public sealed class PlaceNameTests
{
    [Fact]
    public void No_source_puts_a_place_into_a_text_but_through_the_terminal()
    {
        string[] projects = ["Yard", "Formats", "Storage", "Actors", "Connectors", "Simulation", "Server"];

        Assert.DoesNotContain(projects.Select(name => $"YcActors.{name}").Append("yc"), name =>
            WritesAPlace(Assembly.Load(name)));
    }

    [Fact]
    public void The_check_finds_one_that_does()
    {
        Assert.Contains("Slot", $"at {new Place("3A", 13)}", StringComparison.Ordinal);
        Assert.True(WritesAPlace(typeof(PlaceNameTests).Assembly));
    }

    // The compiler turns each hole of an interpolated string into a call of AppendFormatted<T>.
    private static bool WritesAPlace(Assembly assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly.Location));
        var metadata = file.GetMetadataReader();
        return Enumerable.Range(1, metadata.GetTableRowCount(TableIndex.MethodSpec))
            .Select(MetadataTokens.MethodSpecificationHandle)
            .Where(call => metadata.GetMethodSpecification(call).Method is { Kind: HandleKind.MemberReference } method
                && metadata.GetMemberReference((MemberReferenceHandle)method).Name is var name
                && metadata.GetString(name) is "AppendFormatted")
            .Any(call => IsOfAPlace(assembly.ManifestModule, MetadataTokens.GetToken(call)));
    }

    private static bool IsOfAPlace(Module module, int call)
    {
        Type[] unknown = [typeof(object), typeof(object), typeof(object)];
        var written = module.ResolveMethod(call, unknown, unknown)!.GetGenericArguments()[0];
        return written == typeof(Place) || written == typeof(Place?) || written == typeof(Spot);
    }
}
