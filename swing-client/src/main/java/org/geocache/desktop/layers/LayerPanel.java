package org.geocache.desktop.layers;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.GridLayout;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Line2D;
import java.awt.geom.RoundRectangle2D;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.swing.Action;
import javax.swing.Icon;
import javax.swing.JColorChooser;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JScrollPane;
import javax.swing.JTree;
import javax.swing.ScrollPaneConstants;
import javax.swing.SwingUtilities;
import javax.swing.tree.DefaultMutableTreeNode;
import javax.swing.tree.DefaultTreeModel;
import javax.swing.tree.TreeCellRenderer;
import javax.swing.tree.TreePath;
import javax.swing.tree.TreeSelectionModel;
import org.geocache.answer.OutputFormat;
import org.geocache.desktop.map.MapPanel;
import org.geocache.desktop.session.QueryText;
import org.geocache.desktop.session.Session;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.LineIcon;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.desktop.widget.Widgets;
import org.geocache.soap.Layer;

/** The layers, each with its count, its CRS and its fields. A tick puts one on the map. */
public final class LayerPanel {
  private static final int TICK_WIDTH = 26;

  /** What the user can ask of a layer. */
  public interface Commands {
    void show(Layer layer);

    void export(Layer layer, OutputFormat format);

    void drop(Layer layer);

    void insert(String text);
  }

  public final JPanel component = new JPanel(new BorderLayout());

  private final Session session;
  private final MapPanel map;
  private final Commands commands;
  private final DefaultMutableTreeNode root = new DefaultMutableTreeNode();
  private final DefaultTreeModel model = new DefaultTreeModel(root);
  private final JTree tree = Widgets.named(new JTree(model), "Layers");
  private List<Layer> layers = List.of();

  public LayerPanel(Session session, MapPanel map, Action load, Commands commands) {
    this.session = session;
    this.map = map;
    this.commands = commands;
    tree.setRootVisible(false);
    tree.setShowsRootHandles(true);
    tree.setToggleClickCount(0);
    tree.setRowHeight(0);
    tree.setCellRenderer(new Line());
    tree.setBorder(Widgets.padding(4, 6));
    tree.getSelectionModel().setSelectionMode(TreeSelectionModel.SINGLE_TREE_SELECTION);
    tree.putClientProperty(FlatClientProperties.STYLE, "wideCellRenderer: true");
    tree.addMouseListener(new Clicks());
    Widgets.bind(tree, this::open, "ENTER");
    Widgets.bind(tree, () -> selected().ifPresent(this::tick), "SPACE");
    Widgets.bind(tree, this::showMenu, "CONTEXT_MENU", "shift F10");
    JScrollPane scroller = Widgets.scrolling(tree);
    scroller.setHorizontalScrollBarPolicy(ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
    component.add(Widgets.heading("Layers", Widgets.tool(load)), BorderLayout.NORTH);
    component.add(scroller);
    session.onChange(this::update);
    map.onBackdrop(tree::repaint);
  }

  /** The layer that is selected, or whose field is. */
  public Optional<Layer> selected() {
    TreePath path = tree.getSelectionPath();
    return path != null && valueOf(path.getPathComponent(1)) instanceof Layer layer
        ? Optional.of(layer)
        : Optional.empty();
  }

  /** Lets go of the selected layer when the user has turned to a query about others. */
  public void follow(String query) {
    if (selected().filter(layer -> !QueryText.mentions(query, layer)).isPresent()) {
      tree.clearSelection();
    }
  }

  private static Object valueOf(Object node) {
    return ((DefaultMutableTreeNode) node).getUserObject();
  }

  private void update() {
    if (layers.equals(session.news().layers())) {
      return;
    }
    String wasSelected = selected().map(Layer::name).orElse(null);
    Set<String> expanded = new HashSet<>();
    for (int i = 0; i < layers.size(); i++) {
      if (tree.isExpanded(pathOf(i))) {
        expanded.add(layers.get(i).name());
      }
    }
    layers = session.news().layers();
    root.removeAllChildren();
    for (Layer layer : layers) {
      DefaultMutableTreeNode node = new Named(layer, layer.name());
      layer.fields().forEach(field -> node.add(new Named(field, field.name())));
      root.add(node);
    }
    model.reload();
    for (int i = 0; i < layers.size(); i++) {
      if (expanded.contains(layers.get(i).name())) {
        tree.expandPath(pathOf(i));
      }
      if (layers.get(i).name().equals(wasSelected)) {
        tree.setSelectionPath(pathOf(i));
      }
    }
  }

  private TreePath pathOf(int layer) {
    return new TreePath(root).pathByAddingChild(root.getChildAt(layer));
  }

  private void open() {
    Object node = tree.getLastSelectedPathComponent();
    if (node != null && valueOf(node) instanceof Layer.Field field) {
      commands.insert(QueryText.step(field));
    } else {
      selected().ifPresent(commands::show);
    }
  }

  private void tick(Layer layer) {
    map.backdrop.choose(layer, !map.backdrop.isChosen(layer));
  }

  private void showMenu() {
    Rectangle place = tree.getPathBounds(tree.getSelectionPath());
    if (place != null) {
      showMenu(place.x, place.y + place.height);
    }
  }

  private void showMenu(int x, int y) {
    selected().ifPresent(layer -> menu(layer).show(tree, x, y));
  }

  private JPopupMenu menu(Layer layer) {
    JPopupMenu menu = new JPopupMenu();
    menu.add(Widgets.menuItem("Show Features", () -> commands.show(layer)));
    menu.add(Widgets.menuItem("Zoom to Layer", () -> map.zoomToLayers(List.of(layer))));
    menu.add(
        Widgets.menuItem("Insert Path in Query", () -> commands.insert(QueryText.features(layer))));
    menu.add(Widgets.menuItem("Colour…", () -> recolour(layer)));
    menu.addSeparator();
    for (OutputFormat format : OutputFormat.ofFeatures()) {
      menu.add(
          Widgets.menuItem(
              "Export as " + format.title() + "…", () -> commands.export(layer, format)));
    }
    menu.addSeparator();
    menu.add(Widgets.menuItem("Drop…", () -> commands.drop(layer)));
    return menu;
  }

  private void recolour(Layer layer) {
    Color color = JColorChooser.showDialog(tree, layer.name(), map.backdrop.color(layer), false);
    if (color != null) {
      map.backdrop.setColor(layer, color);
    }
  }

  /** A box in the layer's colour, filled and ticked while the layer is on the map. */
  private Icon tickBox(Layer layer) {
    return Widgets.icon(
        TICK_WIDTH,
        16,
        g -> {
          RoundRectangle2D box = new RoundRectangle2D.Float(2, 1, 14, 14, 6, 6);
          g.setStroke(new BasicStroke(1.6f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
          g.setColor(layer.extent() == null ? ThemeColour.RULE.color() : map.backdrop.color(layer));
          g.draw(box);
          if (map.backdrop.isChosen(layer)) {
            g.fill(box);
            g.setColor(ThemeColour.SURFACE.color());
            g.draw(new Line2D.Float(5.5f, 8.3f, 8, 10.8f));
            g.draw(new Line2D.Float(8, 10.8f, 12.5f, 5.4f));
          }
        });
  }

  /** A node that typing its name finds, and that a screen reader reads by it. */
  private static final class Named extends DefaultMutableTreeNode {
    private static final long serialVersionUID = 1;
    private final String name;

    Named(Object value, String name) {
      super(value);
      this.name = name;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private final class Clicks extends MouseAdapter {
    @Override
    public void mousePressed(MouseEvent event) {
      TreePath path = tree.getClosestPathForLocation(event.getX(), event.getY());
      Rectangle place = tree.getPathBounds(path);
      if (place == null || event.getY() > place.y + place.height || event.getX() < place.x) {
        return;
      }
      tree.setSelectionPath(path);
      if (SwingUtilities.isRightMouseButton(event) || event.isPopupTrigger()) {
        showMenu(event.getX(), event.getY());
      } else if (path.getPathCount() == 2 && event.getX() < place.x + UIScale.scale(TICK_WIDTH)) {
        selected().ifPresent(LayerPanel.this::tick);
      } else if (event.getClickCount() == 2) {
        open();
      }
    }
  }

  private final class Line implements TreeCellRenderer {
    @Override
    public Component getTreeCellRendererComponent(
        JTree owner,
        Object node,
        boolean selected,
        boolean expanded,
        boolean leaf,
        int row,
        boolean focused) {
      JPanel line = new JPanel(new BorderLayout());
      line.setOpaque(false);
      line.getAccessibleContext().setAccessibleName(node.toString());
      if (valueOf(node) instanceof Layer layer) {
        String crs =
            layer.extent() == null ? "no geometry" : Objects.toString(layer.crs(), "no CRS");
        JPanel text = new JPanel(new GridLayout(2, 1));
        text.setOpaque(false);
        text.add(Widgets.styled(Widgets.label(layer.name()), "semibold"));
        text.add(
            Widgets.styled(
                Widgets.muted(DisplayText.count(layer.features(), "feature") + " · " + crs),
                "small"));
        line.add(new JLabel(tickBox(layer)), BorderLayout.WEST);
        line.add(text);
        line.setBorder(Widgets.padding(3, 0));
      } else if (valueOf(node) instanceof Layer.Field field) {
        JLabel name = Widgets.label(field.name());
        name.setIcon(
            switch (field.type()) {
              case NUMBER -> LineIcon.NUMBER_FIELD;
              case TEXT -> LineIcon.TEXT_FIELD;
              case GEOMETRY -> LineIcon.GEOMETRY_FIELD;
              case NESTED -> LineIcon.NESTED_FIELD;
            });
        line.add(name);
        String type = field.type().name().toLowerCase(Locale.ROOT);
        line.add(Widgets.styled(Widgets.muted(type), "small"), BorderLayout.EAST);
        line.setBorder(Widgets.padding(3, 8));
      }
      return line;
    }
  }
}
