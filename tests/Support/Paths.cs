namespace YcActors.Tests;

/// <summary>Where tests find the repository's own files and the reference data.</summary>
internal static class Paths
{
    private static readonly string Root = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string InRepository(string relative) => Path.Combine(Root, relative);

    /// <summary>Skips the calling test where the reference data is not installed.</summary>
    public static string InReferenceData(string relative)
    {
        var folder = Environment.GetEnvironmentVariable("YC_REFERENCE_DATA");
        Skip.If(string.IsNullOrEmpty(folder), "YC_REFERENCE_DATA does not name a folder of reference data.");
        return Path.Combine(folder, relative);
    }

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "YcActors.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
