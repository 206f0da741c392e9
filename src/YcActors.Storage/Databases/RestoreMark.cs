using System.Data.Common;
using System.Globalization;

namespace YcActors.Storage.Databases;

/// <summary>
/// How a database knows that it is a restored backup. It stores something about its home that no backup can take
/// along, so a copy wakes up in a home other than the one that it remembers.
/// </summary>
/// <param name="Home">Where it was last in use. Null if it has not been since <paramref name="RestoredAt"/>.</param>
/// <param name="RestoredAt">When the latest restore was noticed.</param>
internal sealed record RestoreMark(string? Home, DateTimeOffset? RestoredAt)
{
    /// <summary>It is no part of a format, since a restore is noticed before any upgrade.</summary>
    public const string Table = "CREATE TABLE yard_restore (home text, restored_at text)";

    public const string FirstRow =
        "INSERT INTO yard_restore SELECT NULL, NULL WHERE NOT EXISTS (SELECT 1 FROM yard_restore)";

    /// <summary>As the home, it has the next start notice a restore.</summary>
    public const string Nowhere = "nowhere";

    public static RestoreMark Read(DbTransaction transaction) => new(
        transaction.Run("SELECT home FROM yard_restore") as string,
        transaction.Run("SELECT restored_at FROM yard_restore") is string time
            ? DateTimeOffset.Parse(time, CultureInfo.InvariantCulture)
            : null);

    /// <summary>Of several nodes that start together after a restore, only the first finds this true.</summary>
    public bool ShowsRestore(IEnumerable<string> homes, bool told) =>
        Home is null ? told && RestoredAt is null : told || !homes.Contains(Home);

    public RestoreMark Write(DbTransaction transaction)
    {
        var time = RestoredAt?.ToString("O", CultureInfo.InvariantCulture);
        transaction.Run("UPDATE yard_restore SET home = @0, restored_at = @1", Home, time);
        return this;
    }
}
