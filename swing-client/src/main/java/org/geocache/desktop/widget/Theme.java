package org.geocache.desktop.widget;

import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import com.formdev.flatlaf.fonts.inter.FlatInterFont;
import com.formdev.flatlaf.fonts.jetbrains_mono.FlatJetBrainsMonoFont;

/** The light and the dark look. The properties files beside this class style the controls. */
public enum Theme {
  LIGHT,
  DARK;

  public static Theme current() {
    return FlatLaf.isLafDark() ? DARK : LIGHT;
  }

  /** Registers the bundled fonts and styles. It comes before the first {@link #apply}. */
  public static void prepare() {
    FlatInterFont.installLazy();
    FlatJetBrainsMonoFont.installLazy();
    FlatLaf.setPreferredFontFamily(FlatInterFont.FAMILY);
    FlatLaf.setPreferredSemiboldFontFamily(FlatInterFont.FAMILY_SEMIBOLD);
    FlatLaf.setPreferredMonospacedFontFamily(FlatJetBrainsMonoFont.FAMILY);
    FlatLaf.registerCustomDefaultsSource(Theme.class.getPackageName());
  }

  /** Restyles every open window. */
  public void apply() {
    FlatLaf.setup(this == DARK ? new FlatDarkLaf() : new FlatLightLaf());
    FlatLaf.updateUI();
  }

  public Theme other() {
    return this == DARK ? LIGHT : DARK;
  }
}
