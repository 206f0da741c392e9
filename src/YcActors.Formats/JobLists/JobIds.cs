using YcActors.Formats.Text;

namespace YcActors.Formats.JobLists;

/// <summary>Each job has its own id, and <c>after</c> names another job without going round in a circle.</summary>
internal static class JobIds
{
    /// <summary>The id that each row's job comes after.</summary>
    public static List<string?> Read(List<JobRow> rows, Faults faults)
    {
        var byId = new Dictionary<string, JobRow>();
        foreach (var row in rows)
        {
            var id = row[Column.Id];
            if (id.IsEmpty)
                faults.Add(id.At, "id", "The value is missing. Give every job an id.");
            else if (!byId.TryAdd(id.Text, row))
                faults.Add(id.At, "id", $"{id.Quoted} is already used on line {byId[id.Text][Column.Id].At.Line}. Give each job its own id.");
        }

        foreach (var after in rows.Select(row => row.Optional(Column.After)).Where(cell => cell is not null && !byId.ContainsKey(cell.Text)))
            faults.Add(after!.At, "after", $"There is no job {after.Quoted} in this list. Write one job's id, or nothing.");

        CheckCycles(byId, faults);
        return rows.ConvertAll(row => row[Column.After].Text is var after && byId.ContainsKey(after) ? after : null);
    }

    // A job has one predecessor at most, so a walk ends, joins an earlier walk, or meets itself.
    private static void CheckCycles(Dictionary<string, JobRow> byId, Faults faults)
    {
        var seen = new HashSet<string>();
        foreach (var start in byId.Keys)
        {
            var (walk, id) = (new List<string>(), start);
            for (; byId.TryGetValue(id, out var row) && seen.Add(id); id = row[Column.After].Text)
                walk.Add(id);
            if (walk.IndexOf(id) is >= 0 and var from)
            {
                var cycle = string.Join(" after ", walk.Skip(from).Append(id).Take(10).Select(Printable.Quoted));
                faults.Add(byId[id][Column.After].At, "after", $"No job can go first in the cycle {cycle}. Remove one of its links.");
            }
        }
    }
}
