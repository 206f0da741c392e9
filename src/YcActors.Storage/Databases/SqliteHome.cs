using System.Runtime.InteropServices;
using System.Text;

namespace YcActors.Storage.Databases;

/// <summary>
/// An SQLite database's home, for its <see cref="RestoreMark"/>: an empty file beside it, and the times at which the
/// two files were made. Copying can keep every other time of a file, but not that one. The empty file is replaced at
/// each start and stop, so that a backup is known even when it is copied over the database itself.
/// </summary>
internal sealed class SqliteHome(string databaseFile)
{
    private const string Prefix = "yard.mark-";

    private readonly string _folder = Path.GetDirectoryName(databaseFile)!;

    /// <summary>There are two if a crash cut <see cref="Renew"/> short.</summary>
    public IEnumerable<string> Present => Marks.Select(Describe);

    private string[] Marks => Directory.GetFiles(_folder, $"{Prefix}*");

    /// <summary>Makes a new home, and gives up the old one once <paramref name="store"/> has stored the new.</summary>
    public void Renew(Action<string> store)
    {
        var (old, mark) = (Marks, Path.Combine(_folder, $"{Prefix}{Guid.NewGuid():N}"));
        using (var file = File.Create(mark))
            file.Flush(flushToDisk: true);
        store(Describe(mark));
        Array.ForEach(old, File.Delete);
    }

    private string Describe(string mark) => $"{Path.GetFileName(mark)} {MadeAt(mark)} {MadeAt(databaseFile)}";

    // On Linux, .NET gives the time of the last change instead. Where the file system keeps none, this is empty.
    private static string MadeAt(string path)
    {
        const int workingFolder = -100, birthTime = 0x800, birthTimeOffset = 80, timeSize = 12;
        if (!OperatingSystem.IsLinux())
            return $"{File.GetCreationTimeUtc(path).Ticks}";

        var status = new byte[256];
        try
        {
            var known = Statx(workingFolder, Encoding.UTF8.GetBytes($"{path}\0"), 0, birthTime, status) == 0
                && (BitConverter.ToInt32(status) & birthTime) != 0;
            return known ? Convert.ToHexString(status, birthTimeOffset, timeSize) : "";
        }
        catch (EntryPointNotFoundException)
        {
            return "";
        }
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, int wanted, [Out] byte[] status);
}
