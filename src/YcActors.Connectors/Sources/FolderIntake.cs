using System.Diagnostics;
using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;
using YcActors.Connectors.Ingest;
using YcActors.Formats;
using YcActors.Formats.Sources;
using YcActors.Storage.Databases;
using YcActors.Yard;

namespace YcActors.Connectors.Sources;

/// <summary>
/// Reads each file of a source's folder once. It leaves the files as they are, and notes in the database that one has
/// been read only after its events are stored. So any node can take over, and at worst repeats a file's events.
/// </summary>
internal sealed class FolderIntake(
    LiveSource live, FolderInlet folder, Leadership leadership, PatientIngest ingest, Dispatcher dispatcher,
    DispatcherSettings settings, Database database)
{
    private const string FileNote = "file/";
    private const int MostAtOnce = 500;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(500);

    private readonly SourceNotes _notes = new(database, live.Source.Id);
    private readonly FolderWatch _watch = new(folder, TimeProvider.System);

    // These are not stored, so that a restart with mended mappings tries them again.
    private readonly HashSet<FileStamp> _refused = [];

    private Dictionary<string, ReadFile>? _read;
    private string? _lastRefusal;
    private DateTimeOffset _datedUpTo;

    public async Task Run(CancellationToken stop)
    {
        while (true)
        {
            var rest = LookEvery;
            try
            {
                var began = Stopwatch.GetTimestamp();
                var files = leadership.IsOurs() ? _watch.List() : null;

                // A large folder on a slow share is looked at less often.
                rest += 10 * Stopwatch.GetElapsedTime(began);
                live.Report.SetTrouble(files is null ? StandBy() : await TakeNew(files, stop));
            }
            catch (Exception fault) when (!stop.IsCancellationRequested)
            {
                _read = null;
                live.Report.SetTrouble(PostgresFailure.Describe(fault) + ".");
            }

            await Task.Delay(rest, stop);
        }
    }

    // Another node reads the folder, so what this one knows of it goes out of date.
    private string? StandBy()
    {
        live.Report.SetWaiting(0, null);
        (_read, _lastRefusal) = (null, null);
        return null;
    }

    /// <summary>Returns what is wrong, if anything.</summary>
    private async Task<string?> TakeNew(List<FileStamp> files, CancellationToken stop)
    {
        _read ??= _notes.All<ReadFile>(FileNote);
        _refused.IntersectWith(files);
        var unread = files.Except(_refused).Except(_read.Values.Select(read => read.File)).ToList();
        string? unreadable = null;
        foreach (var (at, file) in unread.Index().TakeWhile(_ => leadership.IsOurs()))
        {
            live.Report.SetWaiting(unread.Count - at, settings.Clock.GetUtcNow() - _watch.UnchangedFor(file));
            try
            {
                // Later files wait too, or they would overtake this one.
                if (_watch.ReadIfWritten(file) is not { } bytes)
                    return unreadable ?? _lastRefusal;
                await Take(file, bytes, at > 0 ? [] : [.. _read.Keys.Except(files.Select(each => each.Name))], stop);
                _lastRefusal = null;
            }
            catch (IOException fault)
            {
                unreadable = fault.Message;
            }
            catch (BadInputException fault)
            {
                _refused.Add(file);
                _lastRefusal = $"The last file was refused. {fault.Message.Split('\n')[0]}";
                live.Report.Refuse(file.Name, fault.Message.Replace('\n', ' '));
            }
        }

        live.Report.SetWaiting(0, null);
        return unreadable ?? _lastRefusal;
    }

    /// <param name="gone">Files that were read and have been removed.</param>
    private async Task Take(FileStamp file, byte[] bytes, List<string> gone, CancellationToken stop)
    {
        var (now, dated) = (settings.Clock.GetUtcNow(), DateOf(file));
        var mapped = MappedFile.Of(live.Source, bytes, file.Name, settings.Terminal, now, dated);
        mapped.Warnings.ForEach(warning => live.Report.Warn(file.Name, warning));
        if (folder.WholeList)
        {
            await new ListChanges(live, _notes, dispatcher, Apply).Take(file, [.. mapped.Events()], now, dated);
        }
        else
        {
            // Of a file that has only grown, the new lines are enough.
            var known = _read!.GetValueOrDefault(file.Name) is { Lines: > 0 } before
                && mapped.Keys.ElementAtOrDefault(before.Lines - 1) == before.Key ? before.Lines : 0;
            await Apply([.. mapped.Events(after: known)]);
            live.Report.Count([], unmatched: mapped.Lines.Skip(known).Count(line => line is []));
        }

        var read = new ReadFile(file, mapped.Keys.Count, mapped.Keys.LastOrDefault());
        await _notes.Write([.. gone.Select(name => (FileNote + name, (object?)null)), (FileNote + file.Name, read)]);
        gone.ForEach(name => _read!.Remove(name));
        _read![file.Name] = read;

        async Task<List<EventResult>> Apply(List<MappedEvent> events)
        {
            var results = new List<EventResult>();
            foreach (var some in events.Chunk(MostAtOnce))
                results.AddRange(await ingest.Apply([.. some.Select(made => made.Event)], stop));
            var lines = events.Select(made => made.Line == 0 ? file.Name : $"{file.Name}, line {made.Line}");
            live.Report.Count([.. lines.Zip(results)]);
            return results;
        }
    }

    // Files that were saved within one tick of the disk's clock still follow each other.
    private DateTimeOffset DateOf(FileStamp file)
    {
        var saved = Times.Earlier(file.SavedAt, settings.Clock.GetUtcNow());
        var dated = _datedUpTo - saved < TimeSpan.FromSeconds(2) ? Times.Later(saved, _datedUpTo) : saved;
        _datedUpTo = dated.AddTicks(MappedFile.MostEvents);
        return dated;
    }

    /// <param name="Key">That of its last line.</param>
    private sealed record ReadFile(FileStamp File, int Lines, string? Key);
}
