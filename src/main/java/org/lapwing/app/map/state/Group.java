package org.lapwing.app.map.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.lapwing.Overlaps;
import org.lapwing.model.GroupMember;
import org.lapwing.model.GroupSummary;

/**
 * Features that pairs connect.
 *
 * @param members the first {@link PairList#MOST} of them, in the order of their layers
 */
public record Group(long size, List<GroupMember> members) {
  /** Hands each group of a question to the action, with all its members. */
  public static GroupSummary forEach(Overlaps pairs, Consumer<List<GroupMember>> action) {
    List<GroupMember> members = new ArrayList<>();
    return pairs
        .groups()
        .forEach(
            member -> {
              members.add(member);
              if (members.size() == member.size()) {
                action.accept(members);
                members.clear();
              }
            });
  }

  public static Group of(List<GroupMember> all) {
    return new Group(all.size(), all.stream().limit(PairList.MOST).toList());
  }
}
