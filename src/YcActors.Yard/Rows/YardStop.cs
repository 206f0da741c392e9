using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Tracking;

namespace YcActors.Yard.Rows;

/// <summary>A stop of all cranes, as for wind. Each row keeps it, and so stops a newcomer too.</summary>
internal sealed record YardStop(DateTimeOffset Since, string By, string? Reason)
{
    public string Because => Reason is null ? "" : $" ({Reason})";

    public string Words => $"all cranes are stopped{Because}";

    /// <summary>Stops the cranes that have no stop of their own, and resumes only those.</summary>
    public static RowState Apply(Terminal terminal, RowState row, DateTimeOffset now)
    {
        foreach (var crane in row.Cranes)
        {
            if (row.Stop is { } stop && !crane.Stopped)
            {
                var stopped = Stops.Stop(terminal, crane, new(crane.Id, now) { By = stop.By }, now).State!;
                row = row.With(stopped with { StoppedWithYard = true });
            }
            else if (row.Stop is null && crane.StoppedWithYard)
            {
                var resume = new ResumeCrane(crane.Id, now) { By = crane.StoppedBy };
                row = row.With(Stops.Resume(terminal, crane with { StoppedWithYard = false }, resume, now).State!);
            }
        }

        return row;
    }
}
