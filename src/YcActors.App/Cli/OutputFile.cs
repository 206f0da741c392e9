using YcActors.Formats;

namespace YcActors.App.Cli;

/// <summary>Writes a file that the user named, and says in one line why it cannot.</summary>
internal static class OutputFile
{
    public static void Write(string path, Action<TextWriter> write) => Guard(path, () =>
    {
        using var writer = new StreamWriter(path);
        write(writer);
    });

    public static void Copy(string path, Stream content) => Guard(path, () =>
    {
        using var file = File.Create(path);
        content.CopyTo(file);
    });

    /// <summary>For a file that the user may have edited since. Gives the new name of one that was different.</summary>
    public static string? WriteAndKeepOld(string path, Action<TextWriter> write)
    {
        string? kept = null;
        var draft = $"{path}.{Environment.ProcessId}.tmp";
        Guard(path, () =>
        {
            using (var writer = new StreamWriter(draft))
                write(writer);
            if (File.Exists(path) && !File.ReadLines(path).SequenceEqual(File.ReadLines(draft)))
                File.Move(path, kept = Enumerable.InfiniteSequence(1, 1).Select(n => $"{path}.{n}.bak").First(IsFree));
            File.Move(draft, path, overwrite: true);
        });
        return kept;

        static bool IsFree(string name) => !Path.Exists(name);
    }

    private static void Guard(string path, Action write)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new Faults(path).Fatal($"The file cannot be written. {error.Message} Choose another path.");
        }
    }
}
