using YcActors.Actors.Hosting;
using YcActors.Connectors.Ingest;
using YcActors.Formats;
using YcActors.Formats.Sources;
using YcActors.Storage.Databases;
using YcActors.Yard;
using YcActors.Yard.Jobs;

namespace YcActors.Connectors.Sources;

/// <summary>Applies what has changed from one list of all open work to the next.</summary>
internal sealed class ListChanges(
    LiveSource live, SourceNotes notes, Dispatcher dispatcher, Func<List<MappedEvent>, Task<List<EventResult>>> apply)
{
    private const string Note = "list";
    private const int ReadAtOnce = 32;

    /// <param name="dated">The time of its events.</param>
    /// <exception cref="BadInputException">The list has lost most of its jobs.</exception>
    public async Task Take(FileStamp file, List<MappedEvent> events, DateTimeOffset now, DateTimeOffset dated)
    {
        var last = notes.Find<WholeList>(Note) ?? WholeList.None;
        var next = WholeList.Of(events, Times.Earlier(file.SavedAt, now));
        if (next.SavedAt < last.SavedAt)
        {
            live.Report.Warn(file.Name, "This list was saved before the last one, and was passed over.");
            return;
        }

        var left = await StillOpen(last.Jobs.Except(next.Jobs));
        next.CheckLength(file.Name, left.Select(job => job.Id), events);
        await notes.Write((Note, last.OnTheWayTo(next)));

        var changes = events.FindAll(made => !last.Has(made));
        foreach (var (made, result) in changes.Zip(await apply([.. changes.Select(OfThisFile)])))
        {
            // The next list tries it again.
            if (result.Refusal is not null)
                next.Forget(made);
        }

        // The list itself may have ended some. A lift under way may yet be given up, so its job is kept in mind.
        var open = (await StillOpen(left.Select(job => job.Id))).ToLookup(job => job.IsUnderSpreader, job => job.Id);
        await apply([.. open[false].Select(job => OfThisFile(WholeList.Cancellation(live.Source, job, dated)))]);
        next.Jobs.UnionWith(open[true]);
        await notes.Write((Note, next));

        // A change may be made, undone and made again, and none of these is a duplicate.
        MappedEvent OfThisFile(MappedEvent made) =>
            made with { Event = made.Event with { Id = $"{made.Event.Id}@{file.SavedAt.UtcTicks}/{made.Line}" } };
    }

    private async Task<List<YardJob>> StillOpen(IEnumerable<string> ids)
    {
        var jobs = new List<YardJob?>();
        foreach (var some in ids.Chunk(ReadAtOnce))
            jobs.AddRange(await Task.WhenAll(some.Select(dispatcher.ReadJob)));
        return [.. jobs.OfType<YardJob>().Where(job => job.IsOpen)];
    }
}
