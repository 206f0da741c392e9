namespace YcActors.Tests;

/// <summary>Waits for a condition. The patience is long because it only matters when the test fails.</summary>
internal static class Eventually
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static async Task<T> Until<T>(Func<Task<T>> read, Func<T, bool> holds)
    {
        var deadline = DateTime.UtcNow + Patience;
        using var polls = new PeriodicTimer(TimeSpan.FromMilliseconds(20));
        while (true)
        {
            var value = await read();
            if (holds(value))
                return value;
            Assert.True(DateTime.UtcNow < deadline, $"The condition never held. Last seen: {value}");
            await polls.WaitForNextTickAsync();
        }
    }
}
