using YcActors.Actors.Boards;
using YcActors.Yard.Deployment;
using YcActors.Yard.Layout;
using YcActors.Yard.Zones;

namespace YcActors.Actors.Zones;

/// <summary>Says which round is due. A row stays due until a decision about it is in the log, whatever dies meanwhile.</summary>
internal sealed class RoundSchedule(Terminal terminal, DateTimeOffset started)
{
    private readonly Dictionary<string, ZoneWatch> _atFirst = terminal.Rows.ToDictionary(row => row.Id, row => ZoneWatch.AtFirst(terminal, row.Id, started));
    private readonly YardPlanner _planner = new(Tuning.Usual);
    private DateTimeOffset _transfersSought = started;

    public Round Requested(ZoneLog log, string? by, DateTimeOffset now) =>
        new(terminal.Rows.ToDictionary(row => row.Id, _ => ZoneCause.Request), SeekTransfers(log, now), _planner, by);

    public Round? Due(ZoneLog log, YardPicture yard, DateTimeOffset now)
    {
        var due = new Dictionary<string, ZoneCause>();
        foreach (var row in yard.Rows.Values)
        {
            if ((log.LastFor(row.Id)?.Watch ?? _atFirst[row.Id]).Due(terminal, row, crane => yard.Cranes.GetValueOrDefault(crane)?.Plan, now) is { } cause)
                due[row.Id] = cause;
        }

        var transfersDue =
            due.ContainsValue(ZoneCause.Cranes) || Proposals.AreDue(yard.Rows.Values, log, now - _transfersSought);
        return due.Count > 0 || transfersDue
            ? new(due, transfersDue ? SeekTransfers(log, now) : null, _planner, null)
            : null;
    }

    private Commitments SeekTransfers(ZoneLog log, DateTimeOffset now)
    {
        _transfersSought = now;
        return Proposals.CommitmentsIn(log, terminal, now);
    }
}
