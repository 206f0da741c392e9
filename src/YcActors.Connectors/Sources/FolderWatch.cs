using YcActors.Formats;
using YcActors.Formats.Sources;

namespace YcActors.Connectors.Sources;

/// <summary>One version of a file, as a listing of its folder shows it.</summary>
internal sealed record FileStamp(string Name, long Length, DateTimeOffset SavedAt);

/// <summary>
/// Finds the files of a folder that their writers have finished. It looks again and again, since a network share
/// sends no notice of a change, and it goes by its own clock, since the share's may be wrong.
/// </summary>
internal sealed class FolderWatch(FolderInlet folder, TimeProvider stopwatch)
{
    public const int MostFiles = 100_000;

    private static readonly string[] Drafts =
        [".tmp", ".temp", ".part", ".partial", ".filepart", ".crdownload", ".lock", "~", "Thumbs.db", "desktop.ini"];

    private Dictionary<FileStamp, long> _seenAt = [];

    /// <summary>Oldest first, without the drafts and lock files that programs leave.</summary>
    /// <exception cref="BadInputException">The folder cannot be read.</exception>
    public List<FileStamp> List()
    {
        try
        {
            var files = new DirectoryInfo(folder.Path).EnumerateFiles().Take(MostFiles + 1).ToList();
            if (files.Count > MostFiles)
                throw new BadInputException($"{folder.Path} has over {MostFiles:N0} files. Remove the old ones.");
            List<FileStamp> stamps =
            [
                .. files.Where(file => !IsDraft(file.Name)).Select(StampOf).OfType<FileStamp>()
                    .OrderBy(file => file.SavedAt).ThenBy(file => file.Name, StringComparer.Ordinal),
            ];
            var now = stopwatch.GetTimestamp();
            _seenAt = stamps.ToDictionary(file => file, file => _seenAt.GetValueOrDefault(file, now));
            return stamps;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(fault is DirectoryNotFoundException
                ? $"There is no folder {folder.Path}. Make it, or mount it."
                : $"The folder {folder.Path} cannot be read. {fault.Message}");
        }
    }

    public TimeSpan UnchangedFor(FileStamp file) => stopwatch.GetElapsedTime(_seenAt[file]);

    /// <summary>Null while the file may still be being written.</summary>
    /// <exception cref="BadInputException">It is too large.</exception>
    /// <exception cref="IOException">It cannot be read just now.</exception>
    public byte[]? ReadIfWritten(FileStamp file)
    {
        if (UnchangedFor(file) < folder.Settle)
            return null;

        var path = Path.Combine(folder.Path, file.Name);
        byte[] bytes;
        try
        {
            bytes = InputFile.ReadBytes(path, Messages.MostFileBytes);
        }
        catch (BadInputException fault) when (file.Length <= Messages.MostFileBytes)
        {
            throw new IOException(fault.Message);
        }

        // A writer that stalls has usually stopped within a line. But many finished files lack their last line break.
        var isCutShort = !Messages.SeemsWhole(bytes) && UnchangedFor(file) < 3 * folder.Settle;
        return isCutShort || StampOf(new FileInfo(path)) != file ? null : bytes;
    }

    private static bool IsDraft(string name) => name is ['.' or '~', ..]
        || Drafts.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    // An empty file has only been made so far. A link's own time does not change with what it leads to.
    private static FileStamp? StampOf(FileInfo entry) =>
        (entry.LinkTarget is null ? entry : entry.ResolveLinkTarget(returnFinalTarget: true)) is
        FileInfo { Exists: true, Length: > 0 } file
            ? new(entry.Name, file.Length, file.LastWriteTimeUtc)
            : null;
}
