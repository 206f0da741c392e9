using YcActors.Connectors.Mqtt;

namespace YcActors.App.Tests.Mqtt;

public sealed class TopicsTests
{
    [Theory]
    [InlineData("a/+/#", "a/b a/ a/b/c a/b/ a//c/d", "a b/b ab/c")]
    [InlineData("sport/#", "sport sport/ sport/tennis/1", "sports Sport /sport")]
    [InlineData("sport/+", "sport/ sport/tennis", "sport sport/tennis/1")]
    [InlineData("+/+", "/finance a/b /", "a a/b/c $SYS/a")]
    [InlineData("+", "a", "/finance a/ $SYS")]
    [InlineData("#", "a / a/$b", "$SYS $SYS/a")]
    [InlineData("+/#", "a /a a/b/c", "$SYS/a")]
    [InlineData("/+/港/#", "/a/港 //港/1", "a/港 /a/港口")]
    public void A_filter_matches_what_the_standard_says(string filter, string matched, string others) => Assert.Equal(
        matched.Split(' '), $"{matched} {others}".Split(' ').Where(topic => Topics.Match(topic, filter)));

    /// <summary>The filters to drop for a topic are worked out in another way, so each checks the other.</summary>
    [Fact]
    public void Every_short_filter_matches_just_the_topics_that_it_can_bring()
    {
        var filters = Paths("a", "b", "", "+").SelectMany(path => new[] { path, $"{path}/#" }).Append("#").ToList();
        foreach (var topic in Paths("a", "b", ""))
        {
            Assert.Equal(
                filters.Intersect(new Subscriptions([]).Bringing(topic)),
                filters.Where(filter => Topics.Match(topic, filter)));
        }

        static IEnumerable<string> Paths(params string[] levels) => (
            from first in levels
            from second in levels
            from third in levels
            from path in new[] { first, $"{first}/{second}", $"{first}/{second}/{third}" }
            where path != ""
            select path).Distinct();
    }

    [Fact]
    public void A_broker_without_wildcards_or_sharing_is_asked_for_what_it_has()
    {
        var asked = new Subscriptions(["yc/events/#", "owntracks/+/+", "a/+/#", "#", "positions"], "$share/yc/");

        Assert.Equal(["yc/events", "positions"], asked.Under(new() { HasWildcards = false, Shares = false }).Wanted);
    }

    [Fact]
    public void Each_setback_in_a_row_makes_the_wait_longer_up_to_a_limit()
    {
        Assert.Equal([1, 1, 2, 4, 4, 4, 4], Waits(before => before.Failed()));
        Assert.Equal([1, 1, 2, 4, 8, 16, 16], Waits(before => before.Dropped()));

        static IEnumerable<double> Waits(Func<Setbacks, Setbacks> next)
        {
            Setbacks setbacks = default;
            return [.. Enumerable.Range(0, 7).Select(_ => (setbacks = next(setbacks)).Wait.TotalSeconds)];
        }
    }
}
