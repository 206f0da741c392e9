using System.Data.Common;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using YcActors.Storage.Databases;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Past;

namespace YcActors.Storage.History;

/// <summary>The history's entries as rows of its two tables, and back.</summary>
internal static class HistoryRows
{
    public const string JobColumns = """
        id, life, version, outcome, finish, row_id, block, slot, crane, kind, stack, tier, container, vehicle,
        for_job, after_job, weight, due, service_seconds, announced, arrival, arrival_source, start, wait_seconds,
        work, vessel, quay_crane, sequence, handed_over, shadow, gantry_metres
        """;

    public const string EventColumns = "id, kind, time, what, crane, vehicle, row_id, operator";

    private static readonly string[] Columns = JobColumns.Split(',', StringSplitOptions.TrimEntries);

    // Each version brings only the metres that no earlier one had.
    private static readonly string StoreJob = $"""
        INSERT INTO history_jobs ({JobColumns}) VALUES ({string.Join(", ", Columns.Select((_, index) => $"@{index}"))})
        ON CONFLICT (id, life) DO UPDATE
        SET {string.Join(", ", Columns[2..^2].Select(column => $"{column} = excluded.{column}"))},
            gantry_metres = history_jobs.gantry_metres + excluded.gantry_metres
        WHERE history_jobs.version < excluded.version
        """;

    // The row stays, so that a node which is behind cannot store the mistaken finish again.
    private const string Reopen =
        "UPDATE history_jobs SET outcome = 'reopened', version = @2 WHERE id = @0 AND life = @1 AND version < @2";

    private const string StoreEvent =
        $"INSERT INTO history_events ({EventColumns}) VALUES (@0, @1, @2, @3, @4, @5, @6, @7) ON CONFLICT DO NOTHING";

    public static void Store(this DbTransaction transaction, IReadOnlyCollection<HistoryEntry> entries)
    {
        transaction.RunEach(StoreJob, entries.OfType<PastJob>().Select(ValuesOf));
        transaction.RunEach(
            Reopen, entries.OfType<StillOpen>().Select(job => new object[] { job.Id, job.Life, job.Version }));
        transaction.RunEach(StoreEvent, entries.OfType<PastEvent>().Select(ValuesOf));
    }

    public static string? NameOf(Enum? value) =>
        value is null ? null : JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static PastJob JobIn(DbDataReader row) => new(
        row.GetString(0), row.GetInt64(1), row.GetInt64(2), row.Named<JobEnding>(3)!.Value, row.Time(4)!.Value,
        row.GetString(5), new Place(row.GetString(6), row.GetInt32(7)))
    {
        Crane = row.Text(8),
        Kind = row.Named<LiftKind>(9),
        Stack = row.IsDBNull(10) ? null : row.GetInt32(10),
        Tier = row.IsDBNull(11) ? null : row.GetInt32(11),
        Container = row.Text(12),
        Vehicle = row.Text(13),
        For = row.Text(14),
        After = row.Text(15),
        Weight = row.GetDouble(16),
        Due = row.Time(17),
        Service = row.IsDBNull(18) ? null : TimeSpan.FromSeconds(row.GetDouble(18)),
        Announced = row.Time(19),
        Arrival = row.Time(20),
        ArrivalSource = row.Named<ArrivalSource>(21),
        Start = row.Time(22),
        WaitSeconds = row.IsDBNull(23) ? null : row.GetDouble(23),
        Work = row.Named<Work>(24),
        Vessel = row.Text(25),
        QuayCrane = row.Text(26),
        Sequence = row.IsDBNull(27) ? null : row.GetDouble(27),
        HandedOverAt = row.Time(28),
        Shadow = row.GetBoolean(29),
        GantryMetres = row.GetDouble(30),
    };

    public static PastEvent EventIn(DbDataReader row) =>
        new(row.GetString(0), row.Named<PastEventKind>(1)!.Value, row.Time(2)!.Value, row.GetString(3))
        {
            Crane = row.Text(4),
            Vehicle = row.Text(5),
            Row = row.Text(6),
            Operator = row.Text(7),
        };

    private static object?[] ValuesOf(PastJob job) =>
    [
        job.Id, job.Life, job.Version, NameOf(job.Ending), job.Time, job.Row, job.Place.Block, job.Place.Slot,
        job.Crane, NameOf(job.Kind), job.Stack, job.Tier, job.Container, job.Vehicle, job.For, job.After, job.Weight,
        job.Due, job.Service?.TotalSeconds, job.Announced, job.Arrival, NameOf(job.ArrivalSource), job.Start,
        job.WaitSeconds, NameOf(job.Work), job.Vessel, job.QuayCrane, job.Sequence, job.HandedOverAt,
        job.Shadow, job.GantryMetres,
    ];

    // A key holds users' ids, and an index takes only so many bytes. A digest also makes a short cursor.
    private static object?[] ValuesOf(PastEvent past) =>
    [
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(past.Key)), 0, 16),
        NameOf(past.Kind), past.Time, past.What, past.Crane, past.Vehicle, past.Row, past.Operator,
    ];

    private static T? Named<T>(this DbDataReader row, int column)
        where T : struct, Enum =>
        row.Text(column) is { } name ? Enum.Parse<T>(name, ignoreCase: true) : null;
}
