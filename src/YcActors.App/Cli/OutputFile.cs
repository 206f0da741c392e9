using YcActors.Formats;

namespace YcActors.App.Cli;

/// <summary>Writes a file that the user named, and says in one line why it cannot.</summary>
internal static class OutputFile
{
    public static void Write(string path, Action<TextWriter> write)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);
            using var writer = new StreamWriter(path);
            write(writer);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new Faults(path).Fatal($"The file cannot be written. {error.Message} Choose another path.");
        }
    }
}
