using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Storage.Databases;
using YcActors.Storage.History;
using YcActors.Yard.Past;

namespace YcActors.App.Tests.Past;

/// <summary>A terminal with a time zone and odd-even bays, and a history for it that takes no time to make.</summary>
internal static class LocalYard
{
    public static string In(string zone) => $$"""
        {"timeZone": "{{zone}}", "positions": {"pattern": "Y-PORT-{block}{bay:2}{stack}.{tier}", "bays": "odd-even"},
         "rows": [{"blocks": [{"id": "3A", "slots": 20}]}], "cranes": [{"id": "RTG1", "position": "3A01"}]}
        """;

    /// <summary>At 3A25. Its truck came five minutes before it finished, and waited three.</summary>
    public static PastJob Lift(string id, string finish)
    {
        var end = DateTimeOffset.Parse(finish, CultureInfo.InvariantCulture);
        return new(id, 1, 1, JobEnding.Done, end, "3A", new("3A", 13))
        {
            Crane = "RTG1",
            Arrival = end.AddMinutes(-5),
            Start = end.AddMinutes(-2),
            WaitSeconds = 180,
        };
    }

    public static void Remember(this IServiceProvider node, params HistoryEntry[] entries)
    {
        using var connection = node.GetRequiredService<Database>().Connections();
        connection.Open();
        using var transaction = connection.BeginTransaction();
        transaction.Store(entries);
        transaction.Commit();
    }
}
